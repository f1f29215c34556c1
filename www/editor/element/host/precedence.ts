// r and problem can be given twice: as attributes, and inside the `instance` property. The newer counts.
import { QUESTION_FIELDS, type Question } from "../../model/question.js";

type Field = keyof Question;

export class Precedence {
  /** The fields whose attribute is newer than the instance's own value. */
  #attributeWins = new Set(QUESTION_FIELDS);
  /** Those set by the code that is running now. A framework may set them before or after the instance. */
  readonly #justSet = new Set<Field>();
  #lastInstance?: Question;

  noteAttribute(field: Field): void {
    this.#attributeWins.add(field);
    this.#justSet.add(field);
    queueMicrotask(() => this.#justSet.clear());
  }

  /** The spider now comes from markup, so every value in the next instance is new. */
  noteMarkup(): void {
    this.#lastInstance = undefined;
  }

  /** Returns the fields in which the attribute overrides this instance. It overrides the first one in all. */
  noteInstance(instance: Question, isFirst: boolean): Field[] {
    const stillWins = (field: Field): boolean =>
      isFirst || this.#justSet.has(field) || this.#lastInstance?.[field] === instance[field];
    const fields = [...this.#attributeWins].filter(stillWins);
    this.#attributeWins = new Set(fields);
    this.#lastInstance = instance;
    return fields;
  }
}
