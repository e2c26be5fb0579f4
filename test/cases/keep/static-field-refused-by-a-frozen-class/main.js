try {
  class Config { static { Object.freeze(this); } static extra = 1; }
  console.log('made');
} catch { console.log('threw'); }
