export const defaults = { isOn: true };
