/**
 * Lets a class put its fields on an object that exists already: `this` in its constructor is the
 * object that it passes to `super`.
 *
 * V8 does not inline the constructor of a base class that declares a field or a private method, and
 * that call is a quarter of "Deque: make one, push three, pop three". So a base class such as
 * `List` declares none, and its constructor has a subclass of this add them.
 */
export class FieldsOn {
  constructor(target: object) {
    return target;
  }
}
