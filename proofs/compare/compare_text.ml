(* Gives trees of plain grammars to the extracted printer and to the C++, and requires the same
   bytes. The layout is read off the C++ text, so it may have more spaces, but never fewer. *)

open Model

(* Here words are misread, which in compare_printer.ml they never are. *)
let tables : Table.t list =
  [ (* The dangling else, calls, and a comma that is an operator too. *)
    { closed = [];
      levels = [ (Left, [ "_ ( _,* )" ]); (Left, [ "- _"; "-- _" ]); (Left, [ "_ - _" ]);
                 (Left, [ "if _ then _"; "if _ then _ else _" ]); (Left, [ "_ , _" ]) ] };
    (* Later parts that are infixes too, and words that merge only by threes. *)
    { closed = [ "| _ |" ];
      levels = [ (Left, [ "_ [ _ ]"; "_ [ _ : _ ]"; "~ _"; "~~~ _" ]); (Left, [ "_ | _" ]);
                 (Right, [ "_ like _"; "_ like _ escape _" ]);
                 (Left, [ "_ : _"; "_ escape _" ]) ] } ]

let grammars program =
  List.map (Compiled.read program) (Condition.whole @ List.map Table.to_json tables)

(* The ways to follow a pattern, with up to two items in a list: the parts after the first lexeme,
   as each list of lexemes that an operand parts from the next. *)
let rec spellings = function
  | Ends right -> [ ([], [], right <> None) ]
  | Needs (inner, part, next) ->
      spellings next
      |> List.concat_map (fun (joined, parts, has_right) ->
             let last = Word part :: joined in
             ([], last :: parts, has_right)
             :: (match inner with
                 | Operand -> []
                 | List (separator, _, _) ->
                     [ (last, parts, has_right);
                       ([], [ Word separator ] :: last :: parts, has_right) ]))

let constructors p =
  let has_left = p.left_level <> None in
  let rec join earlier parts operands =
    match (parts, operands) with
    | part :: parts, inner :: operands -> join (Adds (earlier, inner, part)) parts operands
    | _, [ r ] -> (earlier, r)
    | _ -> (earlier, Absent)
  in
  spellings p.tail_of
  |> List.map (fun (joined, parts, has_right) ->
         let apply operands =
           let l, rest = if has_left then List.(hd operands, tl operands) else (Absent, operands) in
           let op, r = join (Opens (Word p.first_part :: joined)) parts rest in
           Apply (l, op, r)
         in
         (Bool.to_int has_left + List.length parts + Bool.to_int has_right, apply))

let language (compiled : Compiled.t) atoms =
  let is_group p = p.left_level = None && Notation.string_of_text p.first_part = "(" in
  let patterns = List.filter (fun p -> not (is_group p)) compiled.grammar.table_of.patterns in
  Enumerate.{ atoms = List.map (fun name -> atom (Notation.text_of_string name)) atoms;
              constructors = List.concat_map constructors patterns }

(* An infix whose edges tie is a link. The model nests a chain's links to the left. *)
let is_link table = function
  | Apply (Apply _, (Opens [ word ] as op), Apply _) ->
      left_level_of table true word = Some (right_level_of (tails_after table true op))
  | _ -> false

let rec group_all table = function
  | Absent -> Absent
  | e -> in_group (group_operands table e)

and group_operands table = function
  | Absent -> Absent
  | Apply (l, op, r) as e ->
      let left = if is_link table e && is_link table l then group_operands else group_all in
      Apply (left table l, group_inner table op, group_all table r)

and group_inner table = function
  | Opens _ as op -> op
  | Adds (earlier, inner, part) -> Adds (group_inner table earlier, group_all table inner, part)

let words e = List.map (fun l -> Notation.string_of_text (text_of l)) (lexemes_of e)

let rec layout_of text at = function
  | [] -> []
  | word :: rest ->
      let at = at + String.length word in
      let has_space = at < String.length text && text.[at] = ' ' in
      has_space :: layout_of text (at + Bool.to_int has_space) rest

let pairs = ref 0
let needed_spaces = ref 0

let expected grammar e answer =
  if not (is_tree_of grammar e) then Subject.fail "%s is no tree." (String.concat " " (words e));
  let printed_words = words (bracketed grammar.table_of e) in
  let print layout = Notation.string_of_text (printed grammar layout e) in
  pairs := !pairs + ((List.length printed_words - List.length (words e)) / 2);
  needed_spaces := !needed_spaces + List.length (String.split_on_char ' ' (print [])) - 1;
  String.split_on_char '\t' answer
  |> List.map (fun text -> print (layout_of text 0 printed_words))
  |> String.concat "\t"

(* The tree with one node replaced by one of its operands. *)
let rec smaller = function
  | Absent -> []
  | Apply (l, op, r) ->
      let rec inner = function Opens _ -> [] | Adds (earlier, e, _) -> e :: inner earlier in
      List.filter present (l :: r :: inner op)
      @ List.map (fun l -> Apply (l, op, r)) (smaller l)
      @ List.map (fun op -> Apply (l, op, r)) (smaller_inner op)
      @ List.map (fun r -> Apply (l, op, r)) (smaller r)

and smaller_inner = function
  | Opens _ -> []
  | Adds (earlier, inner, part) ->
      List.map (fun earlier -> Adds (earlier, inner, part)) (smaller_inner earlier)
      @ List.map (fun inner -> Adds (earlier, inner, part)) (smaller inner)

let compare program trees =
  let compare_grammar ({ grammar; header; _ } as compiled : Compiled.t) =
    if not (is_plain_grammar grammar) then Subject.fail "This is not plain: %s" header;
    let question e = String.concat " " (words (group_all grammar.table_of e)) in
    Subject.compare_answers ~program ~mode:"printer" ~grammar:header ~question ~show:question
      ~expected:(expected grammar) ~smaller (trees (language compiled))
  in
  let count = List.fold_left ( + ) 0 (List.map compare_grammar (grammars program)) in
  if !pairs = 0 || !needed_spaces = 0 then Subject.fail "No tree needed a bracket or a space.";
  Printf.printf "The C++ and the model agree on %d trees, with %d pairs and %d needed spaces.\n"
    count !pairs !needed_spaces

let compare_all program ~size =
  compare program (fun language -> Enumerate.each_tree (language [ "x" ]) size)

let compare_random program ~seed ~trees =
  compare program (fun language visit ->
      let random = Random.State.make [| seed |] in
      let language = language [ "x"; "e"; "x1"; "_"; "0"; "1"; "1."; ".5"; "1e5"; "0xe" ] in
      for _ = 1 to trees do
        visit (Enumerate.random_tree random language (Random.State.int random 30))
      done)
