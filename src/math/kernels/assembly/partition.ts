/**
 * Moves the rows that go left to the front of the list, keeping both sides in order, and returns their
 * number. `sides` has a byte a bin, 1 for right. Both sides are written each time, which avoids a branch.
 */
export function partition(column: usize, sides: usize, rowList: usize, count: usize, scratch: usize): usize {
  let left = rowList;
  let right = scratch;
  for (let at = rowList, end = rowList + count * 4; at < end; at += 4) {
    const row = load<u32>(at);
    const step = usize(load<u8>(sides + load<u8>(column + row))) * 4;
    store<u32>(left, row);
    store<u32>(right, row);
    left += 4 - step;
    right += step;
  }
  memory.copy(left, scratch, right - scratch);
  return (left - rowList) / 4;
}

export function addToRows(scores: usize, rowList: usize, count: usize, amount: f32): void {
  for (let at = rowList, end = rowList + count * 4; at < end; at += 4) {
    const score = scores + load<u32>(at) * 4;
    store<f32>(score, load<f32>(score) + amount);
  }
}
