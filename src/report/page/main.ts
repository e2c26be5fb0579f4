import { answerOf } from '../answer.ts';
import type { OutputReport, Report } from '../format.ts';
import { showBytes, showShare } from '../wording.ts';
import { element, fill, showCount, type Child } from './dom.ts';
import { currentRoute, linkTo } from './route.ts';
import { VIEWS } from './views.ts';

const { name: project = '', outputs }: Report = JSON.parse(document.querySelector('#report')!.textContent!);
const chooser = element(
  'select',
  { 'aria-label': 'Output' },
  outputs.map(({ name, isWorker }) => element('option', { value: name }, isWorker ? `worker: ${name}` : name)),
);
const ownOnly = element('input', { type: 'checkbox' });
const totals = element('dl', { class: 'totals' });
const tabs = VIEWS.map(({ title }) => element('a', {}, title));
const main = element('main', { tabindex: '-1' });

function totalsOf(output: OutputReport): Child {
  const {
    size: { bytes, droppedBytes },
    unit,
  } = answerOf(output);
  const figure = (term: string, value: string, detail?: string): Child =>
    element(
      'div',
      {},
      element('dt', {}, term),
      element('dd', {}, element('b', {}, value), ' ', element('span', {}, detail)),
    );
  return [
    figure('Dropped', showShare(droppedBytes, bytes), showBytes(droppedBytes)),
    figure(`Left, ${unit}`, showBytes(bytes - droppedBytes), `of ${showBytes(bytes)}`),
    figure('Members dropped', showCount(output.droppedMembers ?? 0)),
    figure('Enum names dropped', showCount(output.droppedEnumNames ?? 0)),
  ];
}

function render(): void {
  const route = currentRoute();
  const output = outputs.find(({ name }) => name === route.output) ?? outputs[0];
  const view = VIEWS.find(({ id }) => id === route.view) ?? VIEWS[0];
  const hadFocus = main.contains(document.activeElement);
  chooser.value = output.name;
  ownOnly.checked = !!route.own;
  fill(totals, totalsOf(output));
  VIEWS.forEach(({ id }, index) => {
    tabs[index].href = linkTo({ view: id });
    tabs[index].ariaCurrent = id === view.id ? 'page' : null;
  });
  main.ariaLabel = view.title;
  fill(main, output.problem ? element('p', { class: 'advice' }, output.problem) : view.render(output, route));
  // The link that was followed is gone, and the keyboard must not start again from the top.
  if (hadFocus) main.focus({ preventScroll: true });
  if (main.getBoundingClientRect().top < 0) scrollTo(0, 0);
}

chooser.addEventListener(
  'change',
  () => (location.hash = linkTo({ output: chooser.value, view: currentRoute().view })),
);
ownOnly.addEventListener(
  'change',
  () => (location.hash = linkTo({ ...currentRoute(), from: undefined, own: ownOnly.checked ? 'yes' : undefined })),
);
addEventListener('hashchange', render);
addEventListener('keydown', (event) => {
  const search = main.querySelector('input');
  if (event.key !== '/' || event.target === search) return;
  event.preventDefault();
  if (!search) {
    history.pushState(undefined, '', linkTo({ view: 'members' }));
    render();
  }
  main.querySelector('input')?.focus();
});

document.title = `${project}: enum-shake report`;
document.body.append(
  element(
    'header',
    {},
    element('h1', {}, project, ' ', element('small', { class: 'quiet' }, 'enum-shake report')),
    outputs.length > 1 ? chooser : element('span', { class: 'source' }, outputs[0].name),
  ),
  totals,
  element(
    'div',
    { class: 'tabs' },
    element('nav', { 'aria-label': 'Sections' }, tabs),
    element('label', {}, ownOnly, ' Only my code'),
  ),
  main,
);
render();
