globalThis[JSON.parse('"Array"')].prototype[JSON.parse('"extra"')] = 1;
for (const key in []) console.log(key);
