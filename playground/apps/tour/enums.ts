// Only ever compared, so the numbers are inlined and the object goes with all its names.
export enum Delivery {
  CollectInStore,
  Courier,
  OvernightFreight,
}

// main.ts prints `Size[item.size]`, so names stay for this one.
export enum Size {
  Small,
  Large,
}
