export const LCD_WIDTH = 128;
export const LCD_HEIGHT = 64;

/** A frame is 8 pages of 128 columns, bit 0 on top. */
export function isDark(frame: Uint8Array, x: number, y: number): boolean {
  return ((frame[(y >> 3) * LCD_WIDTH + x] >> (y & 7)) & 1) === 1;
}
