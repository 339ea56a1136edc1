/** Highlights .rt files, and the cells of a Java notebook that hold Roundtable's magics. */
import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { Compartment, EditorState, Prec, type Extension, type Text } from '@codemirror/state';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry
} from '@jupyterlab/codemirror';
import { holdsMagics, magicParser } from './magics';
import { modelParser } from './model';
import { Panels } from './panels';

const MIME = 'text/x-roundtable';
/** Enough of a cell to hold its first magic's name. */
const START = 2000;
const MAGICS = Prec.highest(StreamLanguage.define(magicParser));
const NOTHING: Extension = [];

/** Overrides the cell's language while it holds magics. A new MIME type is a transaction too. */
function magicCells(cell: { readonly mimeType: string }): Extension {
  const override = new Compartment();
  const wanted = (text: Text): Extension =>
    cell.mimeType === 'text/x-java' && holdsMagics(text.sliceString(0, START)) ? MAGICS : NOTHING;
  return [
    override.of(NOTHING),
    EditorState.transactionExtender.of(({ startState, newDoc }) => {
      const language = wanted(newDoc);
      return language === override.get(startState)
        ? null
        : { effects: override.reconfigure(language) };
    })
  ];
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: 'roundtable-highlight:plugin',
  description: 'Highlights Roundtable models, and steps through the panels of a graph.',
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorExtensionRegistry],
  activate: (app, languages: IEditorLanguageRegistry, extensions: IEditorExtensionRegistry) => {
    customElements.define('roundtable-panels', Panels);
    languages.addLanguage({
      name: 'Roundtable',
      alias: ['rt'],
      mime: MIME,
      extensions: ['rt'],
      support: new LanguageSupport(StreamLanguage.define(modelParser))
    });
    app.docRegistry.addFileType({
      name: 'roundtable',
      displayName: 'Roundtable model',
      mimeTypes: [MIME],
      extensions: ['.rt'],
      icon: app.docRegistry.getFileType('text')?.icon
    });
    extensions.addExtension({
      name: 'roundtable-highlight:magics',
      factory: ({ inline, model }) =>
        inline ? EditorExtensionRegistry.createImmutableExtension(magicCells(model)) : null
    });
  }
};

export default plugin;
