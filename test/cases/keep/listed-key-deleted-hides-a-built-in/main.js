const settings = { get first() { delete settings.toString; return 1; }, toString: 2 };
Object.keys(settings).forEach((key) => console.log(key, typeof settings[key] === 'function' ? 'method' : 'data'));
