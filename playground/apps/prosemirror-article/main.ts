import { setBlockType, toggleMark } from 'prosemirror-commands';
import { closeHistory, undoDepth } from 'prosemirror-history';
import { wrapInList } from 'prosemirror-schema-list';
import { type Command, Selection, TextSelection } from 'prosemirror-state';
import { createEditor, schema } from './editor';

const counter = document.querySelector('#words')!;
const view = createEditor(
  document.querySelector('#editor')!,
  counter,
  '<p>Baking bread</p><p>Good bread takes <b>time</b>. TODO add a photo.</p>',
);

const toolbar: Record<string, Command> = {
  bold: toggleMark(schema.marks.strong),
  heading: setBlockType(schema.nodes.heading, { level: 1 }),
  list: wrapInList(schema.nodes.bullet_list),
};
for (const [id, command] of Object.entries(toolbar)) {
  document
    .getElementById(id)!
    .addEventListener('click', () => command(view.state, view.dispatch, view));
}

const click = (id: string) => document.getElementById(id)!.click();
const type = (text: string) => view.dispatch(view.state.tr.insertText(text));
const press = (key: string, ctrlKey = false) =>
  view.dom.dispatchEvent(
    new KeyboardEvent('keydown', { key, ctrlKey, bubbles: true, cancelable: true }),
  );
const select = (selection: Selection) =>
  view.dispatch(view.state.tr.setSelection(selection));
function show(label: string) {
  console.log(`${label} (${counter.textContent}): ${view.dom.innerHTML}`);
  view.dispatch(closeHistory(view.state.tr));
}

show('loaded');
click('heading');
show('heading');

select(TextSelection.create(view.state.doc, 15, 25));
click('bold');
press('i', true);
show('marked');

select(Selection.atEnd(view.state.doc));
press('Enter');
type('Flour');
click('list');
for (const ingredient of ['Water', 'Lukewarm']) {
  press('Enter');
  type(ingredient);
}
press('Tab');
show('list');

view.pasteHTML('<em>, about 30 °C</em> (<a href="/water">why</a>)');
show('pasted');

press('z', true);
show(`undone, ${undoDepth(view.state)} steps left`);
press('y', true);
show('redone');

const saved = JSON.stringify(view.state.doc.toJSON());
console.log(saved);
console.log(`restores: ${schema.nodeFromJSON(JSON.parse(saved)).eq(view.state.doc)}`);
try {
  schema.nodes.bullet_list.createChecked(null, schema.text('loose text'));
} catch (error) {
  console.log(`rejected: ${(error as Error).message}`);
}

view.destroy();
console.log('DONE');
