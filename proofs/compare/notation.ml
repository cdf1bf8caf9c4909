(* The lines that print_runs.cpp writes: read for an input, and written again for the model.

     run 1 0 -(0)h h(1)-            J's precedences, then the tokens
     2 E | | -(0)h | h(1)- | 9      the rule that fired (0 at the start), the mode, the output, the
                                    stack from the bottom, the input, and each rule that applies now
     14 S | -(M)- -(0,1)-+1 | | | final

   A token is left(ids)right, where an edge is a precedence, h for a hole or - for none. A joined
   token lists all its parts, and its count of inner operands follows a +. *)

open Model

let rec int_of_nat = function O -> 0 | S n -> 1 + int_of_nat n

let rec int_of_positive = function
  | XH -> 1
  | XO p -> 2 * int_of_positive p
  | XI p -> (2 * int_of_positive p) + 1

let int_of_n = function N0 -> 0 | Npos p -> int_of_positive p

let rec positive_of_int i =
  if i = 1 then XH
  else if i mod 2 = 0 then XO (positive_of_int (i / 2))
  else XI (positive_of_int (i / 2))

let n_of_int i = if i = 0 then N0 else Npos (positive_of_int i)

let text_of_string s = List.init (String.length s) (fun at -> n_of_int (Char.code s.[at]))
let string_of_text text =
  String.of_seq (Seq.map (fun b -> Char.chr (int_of_n b)) (List.to_seq text))

(* Reading *)

let read_number text =
  match int_of_string_opt text with Some i when i >= 0 -> n_of_int i | _ -> raise Exit

let read_edge = function "-" -> None | "h" -> Some Hole | text -> Some (Finite (read_number text))

let read_token text =
  match List.concat_map (String.split_on_char ')') (String.split_on_char '(' text) with
  | [ left; id; right ] ->
      { origin_of = Input (read_number id); left_of = read_edge left; right_of = read_edge right }
  | _ -> raise Exit

let read_run line =
  match String.split_on_char ' ' line with
  | "run" :: left :: right :: tokens -> (
      try
        let juxt = { juxt_left = read_number left; juxt_right = read_number right } in
        Some (juxt, List.map read_token tokens)
      with Exit -> None)
  | _ -> None

(* Writing *)

let buffer = Buffer.create 4096
let put_char c = Buffer.add_char buffer c
let put_string s = Buffer.add_string buffer s

let rec put_int i =
  if i >= 10 then put_int (i / 10);
  put_char (Char.chr (Char.code '0' + (i mod 10)))

let put_edge = function
  | None -> put_char '-'
  | Some Hole -> put_char 'h'
  | Some (Finite level) -> put_int (int_of_n level)

let put_origin = function
  | Input id -> put_int (int_of_n id)
  | Missing -> put_char 'M'
  | Juxtapose -> put_char 'J'

let rec put_parts = function
  | One token -> put_origin token.origin_of
  | Joined (earlier, token) ->
      put_parts earlier;
      put_char ',';
      put_origin token.origin_of

let rec inner_operands = function One _ -> 0 | Joined (earlier, _) -> 1 + inner_operands earlier

let put_item item =
  put_char ' ';
  put_edge (left_edge item);
  put_char '(';
  put_parts item;
  put_char ')';
  put_edge (right_edge item);
  if inner_operands item > 0 then (
    put_char '+';
    put_int (inner_operands item))

let put_items items =
  List.iter put_item items;
  put_string " |"

(* [next] is what [step] makes of [state]. Only a final state has no step: see theorem 1. *)
let write_state ~fired state ~next =
  Buffer.clear buffer;
  put_int fired;
  put_string (match state.mode_of with InExpression -> " E |" | InSuffix -> " S |");
  put_items state.output;
  put_items (List.rev state.stack);
  put_items (List.map (fun token -> One token) state.input);
  put_char ' ';
  (match next with Some (rule, _) -> put_int (int_of_nat rule) | None -> put_string "final");
  Buffer.contents buffer
