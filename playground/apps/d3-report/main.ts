import * as d3 from 'd3';
import { type Reading, readings } from './readings';

const colour = d3.scaleOrdinal<string>(d3.schemeTableau10);
const formatMonth = d3.utcFormat('%b %Y');
const formatOutput = d3.format(',.0f');
const tooltip = d3.select('#tooltip');

const x = d3.scaleUtc(d3.extent(readings, (d) => d.month) as Date[], [50, 460]);
const y = d3.scaleLinear([0, d3.max(readings, (d) => d.output)!], [230, 10]).nice();
const trend = d3.select<SVGSVGElement, unknown>('#trend');
const xAxis = trend.append('g').attr('transform', 'translate(0,230)');
const yAxis = trend.append('g').attr('transform', 'translate(50,0)');
yAxis.call(d3.axisLeft(y).ticks(4, '~s'));

function drawTrend(scale: typeof x) {
  const line = d3
    .line<Reading>((d) => scale(d.month), (d) => y(d.output))
    .curve(d3.curveMonotoneX);
  xAxis.call(d3.axisBottom(scale).ticks(4));
  trend
    .selectAll('.series')
    .data(d3.group(readings, (d) => d.source))
    .join('path')
    .attr('class', 'series')
    .attr('fill', 'none')
    .attr('stroke', ([source]) => colour(source))
    .attr('d', ([, values]) => line(values));
}

const zoom = d3
  .zoom<SVGSVGElement, unknown>()
  .scaleExtent([1, 8])
  .on('zoom', ({ transform }) => drawTrend(transform.rescaleX(x)));
trend.call(zoom).on('pointermove', (event) => {
  const [left, top] = d3.pointer(event);
  const nearest = d3.least(readings, (d) =>
    Math.hypot(x(d.month) - left, y(d.output) - top),
  )!;
  tooltip.text(
    `${nearest.source}, ${formatMonth(nearest.month)}: ${formatOutput(nearest.output)} GWh`,
  );
});

const totals = d3.rollups(
  readings,
  (values) => d3.sum(values, (d) => d.output),
  (d) => d.source,
);
type Slice = d3.PieArcDatum<[string, number]>;
const slices = d3
  .select('#shares')
  .append('g')
  .attr('transform', 'translate(120,120)')
  .selectAll('path')
  .data(d3.pie<[string, number]>().value(([, total]) => total)(totals))
  .join('path')
  .attr('fill', (d) => colour(d.data[0]))
  .attr('d', d3.arc<Slice>().innerRadius(60).outerRadius(110).padAngle(0.02));

const labels = (axis: typeof xAxis) =>
  axis.selectAll<SVGTextElement, unknown>('text').nodes().map((node) => node.textContent).join(' | ');
function logTrend(label: string) {
  console.log(`${label}: x ${labels(xAxis)}; y ${labels(yAxis)}`);
  trend.selectAll('.series').each(function () {
    console.log(`  ${d3.select(this).attr('stroke')} ${d3.select(this).attr('d')}`);
  });
}

drawTrend(x);
logTrend('whole range');

const { left, top } = trend.node()!.getBoundingClientRect();
trend.node()!.dispatchEvent(
  new PointerEvent('pointermove', { clientX: left + 320, clientY: top + 90 }),
);
console.log(tooltip.text());

trend.call(zoom.scaleBy, 3);
logTrend('zoomed');

const all = d3.sum(totals, ([, total]) => total);
for (const [source, total] of d3.sort(totals, ([, total]) => -total)) {
  console.log(`${source}: ${formatOutput(total)} GWh, ${d3.format('.1%')(total / all)}`);
}
console.log(`median ${d3.median(readings, (d) => d.output)}`);

slices
  .transition()
  .duration(60)
  .ease(d3.easeCubicOut)
  .attr('fill', (d) => d3.color(colour(d.data[0]))!.darker().formatHex())
  .end()
  .then(() => {
    for (const slice of slices) console.log((slice as Element).outerHTML);
    console.log('DONE');
  });
