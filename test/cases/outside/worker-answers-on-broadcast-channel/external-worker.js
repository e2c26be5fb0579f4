onmessage = ({ data }) => {
  const [filter] = data.filters;
  new BroadcastChannel(data.replyOn).postMessage({ text: `${self.name} ${filter.kind} ${filter.radius} ${data.pixels.byteLength}` });
};
