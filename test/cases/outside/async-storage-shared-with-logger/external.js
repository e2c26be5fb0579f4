let storage;
export const useContext = (given) => (storage = given);
export const log = (text) => console.log(storage.getStore().traceHeader(), text);
