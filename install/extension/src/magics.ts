/** The tokens of a cell of magics: their names, and the models and formulas that follow. */
import type { StreamParser, StringStream } from '@codemirror/language';
import { modelParser, modelToken, type ModelState } from './model';
import { words } from './words';

/** The magics that are followed by the modelling language. */
const MODELLING = words(`
  %%model %check %%check %explain %trace %synthesize %refine %diff
  %sweep %compare %belief %keys %worlds %computable`);
/** Those followed by a path, a setting or another tool's language. */
const PLAIN = words('%load %classpath %limits %stats %help %%ispl %%mck %%smcdel');
const OPTIONS = /^(?:extends|with|under|expect|about|shade|by|as)(?=\s|$)/;
/** The usual style for a magic, meta, is hard to read in JupyterLab's dark theme. */
const MAGIC = 'operator';

/** What may stand before a magic: blanks, comments and %time. */
const LEADING = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|%%?time\b)*/;

/** Whether a cell starts with one of our magics. What %time times may be Java, which stays so. */
export function holdsMagics(start: string): boolean {
  const name = /^%%?\w+/.exec(start.replace(LEADING, ''))?.[0] ?? '';
  return MODELLING.has(name) || PLAIN.has(name);
}

interface MagicState extends ModelState {
  /** The magic whose text this is. */
  magic: string;
  /** Whether this is the line of its name. */
  heading: boolean;
}

function magicToken(stream: StringStream, state: MagicState): string | null {
  if (stream.sol()) {
    state.heading = false;
  }
  // Elsewhere % is the remainder, and a %% magic takes the rest of the cell.
  const mayStart =
    state.magic.endsWith('%time') ||
    (!state.magic.startsWith('%%') && stream.pos === stream.string.search(/\S/));
  if (mayStart && !(state.magic === '' && state.inComment) && stream.match(/^%%?[a-z]\w*/i)) {
    state.magic = stream.current();
    state.heading = true;
    state.inComment = state.declaring = false;
    return MAGIC;
  } else if (state.magic === '') {
    return modelToken(stream, state);
  } else if (!MODELLING.has(state.magic)) {
    if (!stream.eatSpace()) {
      stream.eatWhile(/\S/);
    }
    return null;
  }
  const takesOptions = !state.inComment && (state.heading || state.magic !== '%%model');
  return takesOptions && stream.match(OPTIONS) ? MAGIC : modelToken(stream, state);
}

export const magicParser: StreamParser<MagicState> = {
  name: 'roundtable-magics',
  startState: () => ({ inComment: false, declaring: false, magic: '', heading: false }),
  token: magicToken,
  languageData: modelParser.languageData
};
