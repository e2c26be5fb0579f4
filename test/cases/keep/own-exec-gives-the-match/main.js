class Tag { label() { return 'a tag'; } }
const cached = ['a'];
const pattern = /a/;
pattern.exec = () => cached;
'a'.match(pattern).tag = new Tag();
console.log(cached.tag.label());
