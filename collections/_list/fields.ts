import { viewContents } from "../_contents.ts";
import type { ListStorage } from "./list_storage.ts";

/** Puts a subclass's fields on `target`, since what a base constructor returns becomes `this`. */
class FieldsOn {
  constructor(target: object) {
    return target;
  }
}

/**
 * Adds the fields of `List` to a list. V8 does not inline the constructor of a base class that
 * declares a field or a private instance method, so `List` declares none. That saves about a fifth
 * of "Deque: make one, push three, pop three".
 */
export class ListFields extends FieldsOn {
  readonly #storage: unknown;
  readonly "[[contents]]": object = viewContents(this, contentsOf);

  constructor(list: object, storage: unknown) {
    super(list);
    this.#storage = storage;
  }

  static storageOf<T>(list: Iterable<T>): ListStorage<T> {
    return (list as object as ListFields).#storage as ListStorage<T>;
  }
}

export const { storageOf } = ListFields;

/** The elements, each with its key in a list that has keys. */
function contentsOf(list: object): unknown[] {
  const storage = storageOf(list as Iterable<unknown>);
  const values = storage.slice();
  return storage.labels(0, values.length)?.map((key, i) => [key, values[i]]) ?? values;
}
