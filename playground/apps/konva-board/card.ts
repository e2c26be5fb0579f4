import Konva from 'konva';

export interface Task {
  id: string;
  title: string;
  colour: string;
}

export function createCard({ id, title, colour }: Task, x: number, y: number) {
  const card = new Konva.Group({ id, name: 'card', x, y, draggable: true });
  card.add(
    new Konva.Rect({
      width: 110,
      height: 60,
      fill: colour,
      cornerRadius: 6,
      shadowColor: 'black',
      shadowBlur: 4,
      shadowOpacity: 0.3,
    }),
    new Konva.Text({ text: title, width: 110, padding: 8, fontSize: 13 }),
  );
  return card;
}

/** An arrow that follows two cards as they move. */
export function connect(from: Konva.Group, to: Konva.Group) {
  const arrow = new Konva.Arrow({ points: [], stroke: '#444', fill: '#444' });
  const follow = () =>
    arrow.points([from.x() + 110, from.y() + 30, to.x(), to.y() + 30]);
  for (const card of [from, to]) card.on('xChange yChange', follow);
  follow();
  return arrow;
}
