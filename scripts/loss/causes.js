const EXCERPT = 70;

const sizeOf = (code, { start, end }) => code.slice(start, end).replaceAll(/\/\*[^]*?\*\/|\s+/g, '').length;

/**
 * Charges each function that the analysis takes to be called, but that never ran, to the last step on its way that did run.
 * Bytes are counted before minifying, without comments and white space.
 */
export function rankCauses({ result, rewritten }, hasRun) {
  const readings = new Map(rewritten.decisions.map(({ node, members }) => [(node.value ?? node.right)?.routine, members.find(({ read }) => read)?.read]));
  const ran = (routine, node) => hasRun(routine.chunk.source, node.start);
  const isEntered = (routine) => !routine.node.params || ran(routine, routine.node.body);

  const blame = (first) => {
    const visited = new Set();
    for (let routine = first; ; ) {
      visited.add(routine);
      const reading = readings.get(routine);
      const { reason, site } = reading && reading.reason !== 'use' ? reading : { reason: 'call', site: result.procedures.get(routine)?.cause };
      if (!site || visited.has(site.routine)) return { kind: reason, site };
      if (isEntered(site.routine)) return { kind: ran(site.routine, site.node) ? reason : 'branch', site };
      routine = site.routine;
    }
  };

  const weights = new Map([...result.procedures.keys()].filter((routine) => !isEntered(routine)).map((routine) => [routine, sizeOf(routine.chunk.source.code, routine.node)]));
  for (const { parent, chunk, node } of weights.keys()) if (weights.has(parent)) weights.set(parent, weights.get(parent) - sizeOf(chunk.source.code, node));
  const causes = new Map();
  for (const [routine, bytes] of weights) {
    const { kind, site } = blame(routine);
    if (!causes.has(site)) causes.set(site, { kind, site, bytes: 0 });
    causes.get(site).bytes += bytes;
  }
  return {
    total: result.program.chunks.reduce((sum, { source: { code } }) => sum + sizeOf(code, { start: 0, end: code.length }), 0),
    causes: [...causes.values()].sort((a, b) => b.bytes - a.bytes).map(({ kind, site, bytes }) => ({ kind, bytes, place: placeOf(site) })),
  };
}

function placeOf(site) {
  if (!site) return '(no place)';
  const { node: { start, end }, routine: { chunk: { source } } } = site;
  const file = source.modules.find((module) => module.start <= start && start < module.end)?.id ?? source.fileName;
  return `${file.replace(/.*node_modules\//, '')}: ${source.code.slice(start, Math.min(end, start + 2 * EXCERPT)).replaceAll(/\s+/g, ' ').slice(0, EXCERPT)}`;
}
