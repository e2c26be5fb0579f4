// The pieces of programs are templates. `render.js` fills in these words:
//
//   «e»      the value of e, after a trip along random routes
//   L        a string that occurs nowhere else       name_   a name that occurs in no other piece
//   K        the scene's class, factory or enum      v       the value that is used
//   M, KEY   a member's name, and an expression that computes it
//   log(…)   console.log(…)                          ext     the namespace of an external module
//
// No piece may break an assumption: none prints a function's name or the message of an engine's error,
// and no outside key is `__proto__`, `constructor` or `prototype`.

/** One piece to a line. An indented line continues the piece above it. */
export function table({ raw: [text] }) {
  return text
    .replaceAll('\\`', '`')
    .replaceAll('\\$', '$')
    .trim()
    .split(/\n(?! )/)
    .filter((piece) => piece && !piece.startsWith('//'));
}
