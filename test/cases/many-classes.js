// 150 classes, whose instances meet in one array.
export const many = [
  new (class {
    id() {
      return 0;
    }
  })(),
  new (class {
    id() {
      return 1;
    }
  })(),
  new (class {
    id() {
      return 2;
    }
  })(),
  new (class {
    id() {
      return 3;
    }
  })(),
  new (class {
    id() {
      return 4;
    }
  })(),
  new (class {
    id() {
      return 5;
    }
  })(),
  new (class {
    id() {
      return 6;
    }
  })(),
  new (class {
    id() {
      return 7;
    }
  })(),
  new (class {
    id() {
      return 8;
    }
  })(),
  new (class {
    id() {
      return 9;
    }
  })(),
  new (class {
    id() {
      return 10;
    }
  })(),
  new (class {
    id() {
      return 11;
    }
  })(),
  new (class {
    id() {
      return 12;
    }
  })(),
  new (class {
    id() {
      return 13;
    }
  })(),
  new (class {
    id() {
      return 14;
    }
  })(),
  new (class {
    id() {
      return 15;
    }
  })(),
  new (class {
    id() {
      return 16;
    }
  })(),
  new (class {
    id() {
      return 17;
    }
  })(),
  new (class {
    id() {
      return 18;
    }
  })(),
  new (class {
    id() {
      return 19;
    }
  })(),
  new (class {
    id() {
      return 20;
    }
  })(),
  new (class {
    id() {
      return 21;
    }
  })(),
  new (class {
    id() {
      return 22;
    }
  })(),
  new (class {
    id() {
      return 23;
    }
  })(),
  new (class {
    id() {
      return 24;
    }
  })(),
  new (class {
    id() {
      return 25;
    }
  })(),
  new (class {
    id() {
      return 26;
    }
  })(),
  new (class {
    id() {
      return 27;
    }
  })(),
  new (class {
    id() {
      return 28;
    }
  })(),
  new (class {
    id() {
      return 29;
    }
  })(),
  new (class {
    id() {
      return 30;
    }
  })(),
  new (class {
    id() {
      return 31;
    }
  })(),
  new (class {
    id() {
      return 32;
    }
  })(),
  new (class {
    id() {
      return 33;
    }
  })(),
  new (class {
    id() {
      return 34;
    }
  })(),
  new (class {
    id() {
      return 35;
    }
  })(),
  new (class {
    id() {
      return 36;
    }
  })(),
  new (class {
    id() {
      return 37;
    }
  })(),
  new (class {
    id() {
      return 38;
    }
  })(),
  new (class {
    id() {
      return 39;
    }
  })(),
  new (class {
    id() {
      return 40;
    }
  })(),
  new (class {
    id() {
      return 41;
    }
  })(),
  new (class {
    id() {
      return 42;
    }
  })(),
  new (class {
    id() {
      return 43;
    }
  })(),
  new (class {
    id() {
      return 44;
    }
  })(),
  new (class {
    id() {
      return 45;
    }
  })(),
  new (class {
    id() {
      return 46;
    }
  })(),
  new (class {
    id() {
      return 47;
    }
  })(),
  new (class {
    id() {
      return 48;
    }
  })(),
  new (class {
    id() {
      return 49;
    }
  })(),
  new (class {
    id() {
      return 50;
    }
  })(),
  new (class {
    id() {
      return 51;
    }
  })(),
  new (class {
    id() {
      return 52;
    }
  })(),
  new (class {
    id() {
      return 53;
    }
  })(),
  new (class {
    id() {
      return 54;
    }
  })(),
  new (class {
    id() {
      return 55;
    }
  })(),
  new (class {
    id() {
      return 56;
    }
  })(),
  new (class {
    id() {
      return 57;
    }
  })(),
  new (class {
    id() {
      return 58;
    }
  })(),
  new (class {
    id() {
      return 59;
    }
  })(),
  new (class {
    id() {
      return 60;
    }
  })(),
  new (class {
    id() {
      return 61;
    }
  })(),
  new (class {
    id() {
      return 62;
    }
  })(),
  new (class {
    id() {
      return 63;
    }
  })(),
  new (class {
    id() {
      return 64;
    }
  })(),
  new (class {
    id() {
      return 65;
    }
  })(),
  new (class {
    id() {
      return 66;
    }
  })(),
  new (class {
    id() {
      return 67;
    }
  })(),
  new (class {
    id() {
      return 68;
    }
  })(),
  new (class {
    id() {
      return 69;
    }
  })(),
  new (class {
    id() {
      return 70;
    }
  })(),
  new (class {
    id() {
      return 71;
    }
  })(),
  new (class {
    id() {
      return 72;
    }
  })(),
  new (class {
    id() {
      return 73;
    }
  })(),
  new (class {
    id() {
      return 74;
    }
  })(),
  new (class {
    id() {
      return 75;
    }
  })(),
  new (class {
    id() {
      return 76;
    }
  })(),
  new (class {
    id() {
      return 77;
    }
  })(),
  new (class {
    id() {
      return 78;
    }
  })(),
  new (class {
    id() {
      return 79;
    }
  })(),
  new (class {
    id() {
      return 80;
    }
  })(),
  new (class {
    id() {
      return 81;
    }
  })(),
  new (class {
    id() {
      return 82;
    }
  })(),
  new (class {
    id() {
      return 83;
    }
  })(),
  new (class {
    id() {
      return 84;
    }
  })(),
  new (class {
    id() {
      return 85;
    }
  })(),
  new (class {
    id() {
      return 86;
    }
  })(),
  new (class {
    id() {
      return 87;
    }
  })(),
  new (class {
    id() {
      return 88;
    }
  })(),
  new (class {
    id() {
      return 89;
    }
  })(),
  new (class {
    id() {
      return 90;
    }
  })(),
  new (class {
    id() {
      return 91;
    }
  })(),
  new (class {
    id() {
      return 92;
    }
  })(),
  new (class {
    id() {
      return 93;
    }
  })(),
  new (class {
    id() {
      return 94;
    }
  })(),
  new (class {
    id() {
      return 95;
    }
  })(),
  new (class {
    id() {
      return 96;
    }
  })(),
  new (class {
    id() {
      return 97;
    }
  })(),
  new (class {
    id() {
      return 98;
    }
  })(),
  new (class {
    id() {
      return 99;
    }
  })(),
  new (class {
    id() {
      return 100;
    }
  })(),
  new (class {
    id() {
      return 101;
    }
  })(),
  new (class {
    id() {
      return 102;
    }
  })(),
  new (class {
    id() {
      return 103;
    }
  })(),
  new (class {
    id() {
      return 104;
    }
  })(),
  new (class {
    id() {
      return 105;
    }
  })(),
  new (class {
    id() {
      return 106;
    }
  })(),
  new (class {
    id() {
      return 107;
    }
  })(),
  new (class {
    id() {
      return 108;
    }
  })(),
  new (class {
    id() {
      return 109;
    }
  })(),
  new (class {
    id() {
      return 110;
    }
  })(),
  new (class {
    id() {
      return 111;
    }
  })(),
  new (class {
    id() {
      return 112;
    }
  })(),
  new (class {
    id() {
      return 113;
    }
  })(),
  new (class {
    id() {
      return 114;
    }
  })(),
  new (class {
    id() {
      return 115;
    }
  })(),
  new (class {
    id() {
      return 116;
    }
  })(),
  new (class {
    id() {
      return 117;
    }
  })(),
  new (class {
    id() {
      return 118;
    }
  })(),
  new (class {
    id() {
      return 119;
    }
  })(),
  new (class {
    id() {
      return 120;
    }
  })(),
  new (class {
    id() {
      return 121;
    }
  })(),
  new (class {
    id() {
      return 122;
    }
  })(),
  new (class {
    id() {
      return 123;
    }
  })(),
  new (class {
    id() {
      return 124;
    }
  })(),
  new (class {
    id() {
      return 125;
    }
  })(),
  new (class {
    id() {
      return 126;
    }
  })(),
  new (class {
    id() {
      return 127;
    }
  })(),
  new (class {
    id() {
      return 128;
    }
  })(),
  new (class {
    id() {
      return 129;
    }
  })(),
  new (class {
    id() {
      return 130;
    }
  })(),
  new (class {
    id() {
      return 131;
    }
  })(),
  new (class {
    id() {
      return 132;
    }
  })(),
  new (class {
    id() {
      return 133;
    }
  })(),
  new (class {
    id() {
      return 134;
    }
  })(),
  new (class {
    id() {
      return 135;
    }
  })(),
  new (class {
    id() {
      return 136;
    }
  })(),
  new (class {
    id() {
      return 137;
    }
  })(),
  new (class {
    id() {
      return 138;
    }
  })(),
  new (class {
    id() {
      return 139;
    }
  })(),
  new (class {
    id() {
      return 140;
    }
  })(),
  new (class {
    id() {
      return 141;
    }
  })(),
  new (class {
    id() {
      return 142;
    }
  })(),
  new (class {
    id() {
      return 143;
    }
  })(),
  new (class {
    id() {
      return 144;
    }
  })(),
  new (class {
    id() {
      return 145;
    }
  })(),
  new (class {
    id() {
      return 146;
    }
  })(),
  new (class {
    id() {
      return 147;
    }
  })(),
  new (class {
    id() {
      return 148;
    }
  })(),
  new (class {
    id() {
      return 149;
    }
  })(),
];
