// The field must survive: an assignment to a string stores nothing, but runs the setter that it inherits.
Object.defineProperty(String.prototype, 'style', { set(style) { console.log(style.colour); } });
function paint(text, style) { text.style = style; }
paint('title', { colour: 'red' });
