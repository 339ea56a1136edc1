/** The tokens of the modelling language. A style is the name of a CodeMirror highlighting tag. */
import type { StreamParser, StringStream } from '@codemirror/language';
import { BUILTIN_CONSTANTS, BUILTIN_FUNCTIONS } from './builtins';
import { words } from './words';

const DECLARATIONS = words('param type var fresh def agent spec query');
const KEYWORDS = words(`
  init sees environment horizon show fair at in where given implements
  dialogue announce says reveal to
  if else while for step skip any div and or not xor`);
const CONSTANTS = new Set([...words('true false bool'), ...BUILTIN_CONSTANTS]);

const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
const OPERATOR = /^(?:\.\.|:=|[-+*/%^!=<>&|?@∧∨¬⊕⇒⇔→↔≠≤≥−×∈…≔])/;

export interface ModelState {
  inComment: boolean;
  /** Whether the next name is the one being declared. */
  declaring: boolean;
}

function nameStyle(name: string, stream: StringStream, state: ModelState): string {
  if (DECLARATIONS.has(name)) {
    state.declaring = true;
    return 'keyword';
  }
  // A function's name is ordinary unless a bracket follows: G may be a group, and count a variable.
  if (KEYWORDS.has(name) || (BUILTIN_FUNCTIONS.has(name) && stream.match(/^\s*\(/, false))) {
    return 'keyword';
  }
  return CONSTANTS.has(name) ? 'bool' : 'variableName';
}

export function modelToken(stream: StringStream, state: ModelState): string | null {
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) {
      stream.skipToEnd();
    }
    return 'comment';
  } else if (stream.match(/^\/\/.*/)) {
    return 'comment';
  } else if (stream.eatSpace()) {
    return null;
  }
  const declared = state.declaring;
  state.declaring = false;
  if (stream.match(NAME)) {
    return declared ? 'variableName.definition' : nameStyle(stream.current(), stream, state);
  } else if (stream.match(/^\d+(?:\.\d+)?/)) {
    return 'number';
  } else if (stream.match(/^(?:\?\?\?|[⊤⊥])/)) {
    return 'bool';
  } else if (stream.match(OPERATOR)) {
    return 'operator';
  }
  stream.next();
  return null;
}

export const modelParser: StreamParser<ModelState> = {
  name: 'roundtable',
  startState: () => ({ inComment: false, declaring: false }),
  token: modelToken,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{'] }
  }
};
