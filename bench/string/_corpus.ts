import { Random } from "../../tests/_random.ts";

/** English words, commonest first. */
const WORDS = `the of and to a in that is was he for it with as his on be at by had not are but from
or have an they which one you were her all she there would their we him been has when who will more
no if out so said what up its about into than them can only other new some could time these two may
then do first any my now such like our over man me even most made after also did many before must
through back years where much your way well down should because each just those people how too
little state good very make world still own see men work long get here between both life being under
never day same another know while last might us great old year off come since against go came right
used take three house number during without again place around however home small found thought went
say part once general high upon school every does got united left course war until always away
something fact though water less public put think almost hand enough far took head yet government
system better set told nothing night end why called eyes find going look asked later knew point next
question quite example size`.split(/\s+/);

/** Sentences of English words with Zipf's frequencies, in lines of up to about 75 bytes. */
export function englishText(length: number): Uint8Array<ArrayBuffer> {
  const random = new Random(1);
  let text = "";
  let column = 0;
  let capital = true;
  while (text.length < length) {
    let word = WORDS[Math.floor((WORDS.length + 1) ** random.float()) - 1];
    if (capital) word = word[0].toUpperCase() + word.slice(1);
    capital = random.chance(0.06);
    word += capital ? "." : random.chance(0.06) ? "," : "";
    column += word.length + 1;
    if (column > 68 || (capital && random.chance(0.2))) column = 0;
    text += word + (column === 0 ? "\n" : " ");
  }
  return new TextEncoder().encode(text.slice(0, length));
}
