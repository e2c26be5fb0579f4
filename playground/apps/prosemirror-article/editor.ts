import { baseKeymap, toggleMark } from 'prosemirror-commands';
import { history, redo, undo } from 'prosemirror-history';
import { keymap } from 'prosemirror-keymap';
import { DOMParser, Schema } from 'prosemirror-model';
import { schema as basic } from 'prosemirror-schema-basic';
import { addListNodes, sinkListItem, splitListItem } from 'prosemirror-schema-list';
import { EditorState, Plugin } from 'prosemirror-state';
import { Decoration, DecorationSet, EditorView } from 'prosemirror-view';

export const schema = new Schema({
  nodes: addListNodes(basic.spec.nodes, 'paragraph block*', 'block'),
  marks: basic.spec.marks,
});

const highlightTodos = new Plugin({
  props: {
    decorations({ doc }) {
      const found: Decoration[] = [];
      doc.descendants((node, position) => {
        for (const { index } of node.text?.matchAll(/TODO/g) ?? []) {
          const from = position + index;
          found.push(Decoration.inline(from, from + 4, { class: 'todo' }));
        }
      });
      return DecorationSet.create(doc, found);
    },
  },
});

function countWords(output: Element) {
  const update = ({ state: { doc } }: EditorView) => {
    const words = doc.textBetween(0, doc.content.size, ' ').match(/\S+/g);
    output.textContent = `${words?.length ?? 0} words`;
  };
  return new Plugin({
    view(view) {
      update(view);
      return { update };
    },
  });
}

export function createEditor(place: Element, counter: Element, html: string) {
  const content = document.createElement('div');
  content.innerHTML = html;
  const state = EditorState.create({
    doc: DOMParser.fromSchema(schema).parse(content),
    plugins: [
      history(),
      keymap({
        'Ctrl-z': undo,
        'Ctrl-y': redo,
        'Ctrl-i': toggleMark(schema.marks.em),
        Enter: splitListItem(schema.nodes.list_item),
        Tab: sinkListItem(schema.nodes.list_item),
      }),
      keymap(baseKeymap),
      highlightTodos,
      countWords(counter),
    ],
  });
  return new EditorView(place, { state });
}
