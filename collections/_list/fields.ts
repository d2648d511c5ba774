import { viewContents } from "../_contents.ts";
import { FieldsOn } from "../_fields.ts";
import type { ListStorage } from "./list_storage.ts";

/** The fields of every list. `FieldsOn` says why `List` does not declare them. */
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
