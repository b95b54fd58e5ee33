/** A binary heap whose top precedes every other item. */
export class Heap<Item> {
  private readonly items: Item[] = [];
  private readonly precedes: (first: Item, second: Item) => boolean;

  constructor(precedes: (first: Item, second: Item) => boolean) {
    this.precedes = precedes;
  }

  get size(): number {
    return this.items.length;
  }

  peek(): Item | undefined {
    return this.items[0];
  }

  push(item: Item): void {
    const { items } = this;
    let place = items.length;
    for (; place > 0 && this.precedes(item, items[(place - 1) >> 1]); place = (place - 1) >> 1) {
      items[place] = items[(place - 1) >> 1];
    }
    items[place] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const top = items[0];
    const last = items.pop();
    if (last === undefined || items.length === 0) return top;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], last)) break;
      items[place] = items[child];
      place = child;
    }
    items[place] = last;
    return top;
  }
}
