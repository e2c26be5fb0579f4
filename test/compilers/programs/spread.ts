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
const lid = {
  size: 2,
  ...{
    open() {
      return 'goneLid';
    },
    lift() {
      return 'lifted';
    },
  },
};
const { size, ...rest } = lid;
console.log(door.retry(), door.open(), door.late, size, rest.lift(), 'size' in rest);
