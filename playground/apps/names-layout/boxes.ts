export class Box {
  constructor(readonly text: string) {}
}

export class Paragraph extends Box {}

export class Positioned extends Box {
  readonly top = '0.5rem';
  readonly right = '0.5rem';
}
