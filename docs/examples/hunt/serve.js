// Answers each expression of standard input with what `answer` returns, or with `error` if it throws.
import { text as read } from "node:stream/consumers";

const plain = (key, value) => (typeof value === "bigint" ? String(value) : value);

export async function serve(answer) {
  for (const line of (await read(process.stdin)).split("\0").slice(0, -1)) {
    let text;
    try {
      const result = await answer(line);
      text = typeof result === "string" ? result : JSON.stringify(result, plain);
    } catch (error) {
      text = `error: ${error.message}`;
    }
    process.stdout.write(`${text}\0`);
  }
}
