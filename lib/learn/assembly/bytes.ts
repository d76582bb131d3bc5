// The matrix product in 8-bit integers, for parsing: twice the speed of `product.ts`, with a rounding noise of 2 or 3%.
//
// Four vectors make a panel, interleaved four elements at a time. A dot product is summed in two 16-bit lanes, one for
// each pair of those four. Each vector is scaled on its own, so that by Cauchy–Schwarz neither sum can overflow.
//
// `relaxed_dot_i8x16_i7x16_s` gives the same bits on every processor as long as its second operand is from 0 to 127.
// So weights are stored plus OFFSET, and a sum starts from minus OFFSET times the sum of the inputs, which follows each
// panel. It may wrap around on the way.
import { finish, ROUNDER } from './product';
import { addProduct } from './simd';

const OFFSET: i8 = 64;
/** The square root of the largest 16-bit integer. */
const NORM: f32 = 181;
/** The bytes of weights that one pass keeps in the second-level cache. */
const BLOCK: usize = 160 * 1024;

/** The scale of a vector: its elements, divided by that, are at most `largest`, and each lane's have at most `norm`. */
function scaleOf(first: usize, end: usize, norm: f32, largest: f32): f32 {
  let squares = f32x4.splat(0);
  let highest = squares;
  for (let at = first; at < end; at += 16) {
    const x = v128.load(at);
    const square = f32x4.mul(x, x);
    squares = f32x4.add(squares, square);
    highest = f32x4.pmax(highest, square);
  }
  const lanes = f32x4.add(squares, v128.shuffle<f32>(squares, squares, 1, 0, 3, 2));
  const scales = f32x4.pmax(
    f32x4.div(lanes, f32x4.splat(norm * norm)),
    f32x4.div(highest, f32x4.splat(largest * largest)),
  );
  const halves = f32x4.pmax(scales, v128.shuffle<f32>(scales, scales, 2, 3, 0, 1));
  return max<f32>(sqrt<f32>(max<f32>(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1))), 1e-12);
}

function rounded(at: usize, factor: v128, rounder: v128): v128 {
  return i32x4.sub(addProduct(rounder, v128.load(at), factor), rounder);
}

/** Packs the rows of a matrix, whose count is padded to a multiple of 4: as weights, or as their inputs. */
export function packBytes(
  source: usize,
  stride: usize,
  rows: usize,
  cols: usize,
  packed: usize,
  scales: usize,
  areWeights: bool,
): void {
  // Rounding adds at most a half to each of a lane's elements.
  const norm = NORM - sqrt<f32>(<f32>cols / 8);
  const largest: f32 = areWeights ? 63 : 127;
  const rounder = f32x4.splat(ROUNDER);
  const offset = i8x16.splat(OFFSET);
  const added = i8x16.splat(areWeights ? OFFSET : 0);
  const step = stride * 4;
  for (let row: usize = 0; row < rows; row += 4, packed += 16) {
    const first = source + row * step;
    const end = first + cols * 4;
    for (let k: usize = 0; k < 4; k++)
      store<f32>(scales + (row + k) * 4, scaleOf(first + k * step, end + k * step, norm, largest));
    const factors = f32x4.div(f32x4.splat(1), v128.load(scales + row * 4));
    const f0 = v128.shuffle<f32>(factors, factors, 0, 0, 0, 0);
    const f1 = v128.shuffle<f32>(factors, factors, 1, 1, 1, 1);
    const f2 = v128.shuffle<f32>(factors, factors, 2, 2, 2, 2);
    const f3 = v128.shuffle<f32>(factors, factors, 3, 3, 3, 3);
    let start = i16x8.splat(0);
    for (let at = first; at < end; at += 16, packed += 16) {
      const bytes = i8x16.narrow_i16x8_s(
        i16x8.narrow_i32x4_s(rounded(at, f0, rounder), rounded(at + step, f1, rounder)),
        i16x8.narrow_i32x4_s(rounded(at + 2 * step, f2, rounder), rounded(at + 3 * step, f3, rounder)),
      );
      start = i16x8.sub(start, i16x8.relaxed_dot_i8x16_i7x16_s(bytes, offset));
      v128.store(packed, i8x16.add(bytes, added));
    }
    v128.store(packed, start);
  }
}

function dot(sum: v128, inputs: v128, weights: v128): v128 {
  return i16x8.add(sum, i16x8.relaxed_dot_i8x16_i7x16_s(inputs, weights));
}

function finishLanes(out: usize, base: usize, low: v128, high: v128, rowScale: usize, columnScales: usize): void {
  finish(out, base, i32x4.extadd_pairwise_i16x8_s(low), i32x4.extadd_pairwise_i16x8_s(high), rowScale, columnScales);
}

/** `productStrip` in bytes. It is exported so that it stays a function apart, whose loop has all the registers. */
export function byteStrip(
  a: usize,
  aScales: usize,
  b: usize,
  bScales: usize,
  panel: usize,
  from: usize,
  to: usize,
  out: usize,
  step: usize,
  base: usize,
  baseStep: usize,
): void {
  const end = a + panel - 16;
  for (let col = from; col < to; col += 8) {
    let c00 = v128.load32_splat(end);
    let c01 = c00;
    let c10 = v128.load32_splat(end, 4);
    let c11 = c10;
    let c20 = v128.load32_splat(end, 8);
    let c21 = c20;
    let c30 = v128.load32_splat(end, 12);
    let c31 = c30;
    let left = b + (col >> 2) * panel;
    let right = left + panel;
    let at = a;
    do {
      const b0 = v128.load(left);
      const b1 = v128.load(right);
      let x = v128.load32_splat(at);
      c00 = dot(c00, x, b0);
      c01 = dot(c01, x, b1);
      x = v128.load32_splat(at, 4);
      c10 = dot(c10, x, b0);
      c11 = dot(c11, x, b1);
      x = v128.load32_splat(at, 8);
      c20 = dot(c20, x, b0);
      c21 = dot(c21, x, b1);
      x = v128.load32_splat(at, 12);
      c30 = dot(c30, x, b0);
      c31 = dot(c31, x, b1);
      at += 16;
      left += 16;
      right += 16;
    } while (at < end);
    const offset = col * 4;
    finishLanes(out + offset, base + offset, c00, c01, aScales, bScales + offset);
    finishLanes(out + offset + step, base + offset + baseStep, c10, c11, aScales + 4, bScales + offset);
    finishLanes(out + offset + 2 * step, base + offset + 2 * baseStep, c20, c21, aScales + 8, bScales + offset);
    finishLanes(out + offset + 3 * step, base + offset + 3 * baseStep, c30, c31, aScales + 12, bScales + offset);
  }
}

/** `product`, for inputs `a` and weights `b` that `packBytes` made. */
export function byteProduct(
  a: usize,
  aScales: usize,
  rows: usize,
  b: usize,
  bScales: usize,
  cols: usize,
  depth: usize,
  out: usize,
  stride: usize,
  base: usize,
  baseStride: usize,
): void {
  const panel = depth * 4 + 16;
  const block = max<usize>(8, (BLOCK / depth) & ~7);
  for (let from: usize = 0; from < cols; from += block) {
    const to = min(from + block, cols);
    for (let row: usize = 0; row < rows; row += 4) {
      const target = out + row * stride * 4;
      const start = base + row * baseStride * 4;
      const strip = a + (row >> 2) * panel;
      byteStrip(strip, aScales + row * 4, b, bScales, panel, from, to, target, stride * 4, start, baseStride * 4);
    }
  }
}
