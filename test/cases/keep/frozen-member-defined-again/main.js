const theme = {};
const settings = Object.freeze({ theme });
Object.defineProperty(settings, 'theme', { value: theme });
console.log('defined');
