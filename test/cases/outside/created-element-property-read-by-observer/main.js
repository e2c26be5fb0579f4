class SlotConfig {
  lazy = true;
  sizes() {
    return [300, 250];
  }
}
const slot = document.createElement('div');
slot.className = 'slot';
slot.slotConfig = new SlotConfig();
document.body.append(slot);
