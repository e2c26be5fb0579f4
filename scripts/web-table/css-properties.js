export const cssPropertiesIdl = () => '';
