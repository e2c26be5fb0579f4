globalThis.__COLLECTOR__ = { fill: (list) => list.push('added') };
