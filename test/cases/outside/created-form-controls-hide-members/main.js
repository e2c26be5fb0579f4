const form = document.createElement('form');
form.innerHTML = '<input name="title" value="Draft"><input name="action" value="publish"><input type="checkbox" name="hidden" checked>';
document.body.append(form);
console.log(form.title.value ? 'title ' + form.title.value : 'untitled');
console.log(typeof form.action === 'string' ? 'posts to a url' : 'action ' + form.action.value);
console.log(form.hidden.checked ? 'unlisted' : 'listed');
console.log('DONE');
