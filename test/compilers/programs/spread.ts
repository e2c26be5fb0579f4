const defaults = {
  retry() {
    return 'retried';
  },
  goneCancel() {
    return 'goneCancel';
  },
  get late() {
    return 'late';
  },
};
const door = {
  ...defaults,
  open() {
    return 'door';
  },
  goneLock() {},
};
const hinges = {
  open() {
    return 'goneLid';
  },
  lift() {
    return 'lifted';
  },
};
const lid = { size: 2, ...hinges };
const { size, ...rest } = lid;
console.log(door.retry(), door.open(), door.late, size, rest.lift(), 'size' in rest);
