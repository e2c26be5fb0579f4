console.log('a1'.replace(/(?<digit>\d)/, (whole, digit, offset, text, groups) => (groups?.digit ? 'named' : 'unnamed')));
console.log('a1'.replace(/(b)?\d/, (whole, letter, offset) => (letter === undefined && typeof offset === 'number' ? 'bare' : 'other')));
console.log('a1'.replace(/\d/, (whole, offset, text) => (typeof offset === 'number' && typeof text === 'string' ? 'placed' : 'other')));
