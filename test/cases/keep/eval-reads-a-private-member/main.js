class Row { label() { return 'a row'; } }
class Table { #row = new Row(); #size = 0; show() { eval('this.#size = 1'); return [eval('this.#row.label()'), this.#size ? 'full' : 'empty']; } }
console.log(new Table().show());
