import Konva from 'konva';
import { connect, createCard } from './card';
import { checksum } from './checksum';

const GRID = 20;

const stage = new Konva.Stage({ container: 'board', width: 480, height: 300 });
const layer = new Konva.Layer();
stage.add(layer);

const [design, build, ship] = [
  { id: 'design', title: 'Design the checkout page', colour: '#ffe08a' },
  { id: 'build', title: 'Build it', colour: '#a8e6cf' },
  { id: 'ship', title: 'Ship', colour: '#ffaaa5' },
].map((task, index) => createCard(task, 20 + 160 * index, 40));
const arrow = connect(design, build);
const selection = new Konva.Transformer({ rotateEnabled: false });
layer.add(design, build, ship, arrow, connect(build, ship), selection);

stage.on('click', ({ target }) => {
  const card = target.findAncestor('.card');
  selection.nodes(card ? [card] : []);
  console.log(card ? `selected ${card.id()}` : 'selected nothing');
});
layer.on('dragstart', ({ target }) => {
  if (target.hasName('card')) target.moveToTop();
});
layer.on('dragend', ({ target }) => {
  if (!target.hasName('card')) return;
  const snap = (value: number) => Math.round(value / GRID) * GRID;
  target.position({ x: snap(target.x()), y: snap(target.y()) });
  console.log(`dropped ${target.id()} at ${JSON.stringify(target.position())}`);
});

function draw(label: string) {
  layer.draw();
  console.log(`${label}: ${checksum(stage.toCanvas())}`);
}

function mouse(type: string, x: number, y: number) {
  const { left, top } = stage.content.getBoundingClientRect();
  stage.content.dispatchEvent(
    new MouseEvent(type, { bubbles: true, clientX: left + x, clientY: top + y }),
  );
}

function click(x: number, y: number) {
  mouse('mousedown', x, y);
  mouse('mouseup', x, y);
}

draw('first frame');
click(60, 80);
draw('with handles');
click(240, 280);

mouse('mousedown', 220, 80);
mouse('mousemove', 226, 120);
mouse('mousemove', 233, 207);
mouse('mouseup', 233, 207);
console.log(`arrow: ${arrow.points().join(' ')}`);
console.log(`order: ${layer.find('.card').map((card) => card.id())}`);
draw('after the drag');

const badge = new Konva.Circle({ x: 104, y: 6, radius: 9, fill: 'crimson' });
ship.add(badge);
console.log(`ship covers ${JSON.stringify(ship.getClientRect({ skipShadow: true }))}`);

const saved = ship.toJSON();
console.log(saved);
const copy = Konva.Node.create(saved).setAttrs({ id: 'announce', y: 200 });
copy.findOne('Text').text('Announce');
layer.add(copy);

design.cache();
design.filters([Konva.Filters.Grayscale]);
draw('design done');

copy.to({
  x: 360,
  opacity: 0.5,
  duration: 0.1,
  easing: Konva.Easings.EaseOut,
  onFinish() {
    draw(`announce at ${copy.x()}`);
    stage.destroy();
    console.log('DONE');
  },
});
