class Tag { label() { return 'a tag'; } }
console.log(Object.assign('a', { tag: new Tag() }).tag.label());
