(* Gives strings of lexemes to the extracted resolver and to the C++. It requires the same tokens,
   the same lexemes set aside, and the tree that the extracted machine makes of those tokens. *)

open Model

let tables : Table.t list =
  [ (* Words with several roles. *)
    { closed = [ "| _ |" ];
      levels = [ (Left, [ "- _" ]); (Left, [ "_ - _"; "_ | _" ]); (Right, [ "_ ? _ : _" ]) ] };
    (* The dangling else, between a tighter operator and a looser one. *)
    { closed = [];
      levels = [ (Left, [ "_ + _" ]); (Left, [ "if _ then _"; "if _ then _ else _" ]);
                 (Left, [ "_ ; _" ]) ] };
    (* Short forms that ties and juxtaposition pop, or that a loose prefix shields. *)
    { closed = [];
      levels = [ (Tie, [ "~ _"; "~ _ escape _"; "_ !" ]);
                 (Right, [ "_ like _"; "_ like _ escape _" ]);
                 (Left, [ "_ _"; "_ escape _" ]); (Left, [ "not _" ]) ] };
    (* Holes that wait for either of two parts, and a suffix that is also an infix. *)
    { closed = [];
      levels = [ (Left, [ "_ [ _ ]"; "_ [ _ : _ ]"; "_ %" ]); (Left, [ "_ % _"; "_ : _" ]) ] };
    (* Lists. *)
    { closed = [ "( _,*, )"; "[ _,* ]" ];
      levels = [ (Left, [ "_ ( _,* )" ]); (Left, [ "_ , _" ]) ] } ]

(* Patterns from very few words, so that most words have several roles and many patterns begin
   alike. A pattern is left out if the grammar's rules would refuse it. *)
let random_table random : Table.t =
  let chance n = Random.State.int random n = 0 in
  let word () = Table.pick random [ "a"; "b"; "c"; "d"; "e"; "("; ")" ] in
  let assocs = Array.init 4 (fun _ -> Table.pick random Table.[ Left; Left; Right; Right; Tie ]) in
  let any_level () = 1 + Random.State.int random (Array.length assocs) in
  let declared = ref [ ((false, [ "("; ")" ], false), (0, "")) ] in
  let declare () =
    let (left, stem, _), _ = Table.pick random !declared in
    let left, stem = if chance 2 then (left, stem) else (chance 2, [ word () ]) in
    let parts = if chance 3 then stem else stem @ [ word () ] in
    let right = (not (chance 3)) || ((not left) && List.length parts = 1) in
    let shares_left_edge ((l, p, _), _) = left && l && List.hd p = List.hd parts in
    let level =
      match List.find_opt shares_left_edge !declared with
      | Some (_, (level, _)) -> level
      | None -> if left || right then any_level () else 0
    in
    let list_at = if chance 3 then 1 + Random.State.int random (List.length parts) else 0 in
    let hole nth = if nth <> list_at then "_ " else Table.pick random [ "_,* "; "_,*, " ] in
    let text =
      (if left then "_ " else "")
      ^ String.concat " "
          (List.mapi (fun nth part -> if nth = 0 then part else hole nth ^ part) parts)
      ^ if not right then "" else if chance 4 then Printf.sprintf " _ @%d" (any_level ()) else " _"
    in
    let would_chain = left && right && List.length parts = 1 && assocs.(level - 1) = Tie in
    if not (would_chain || List.mem_assoc (left, parts, right) !declared) then
      declared := ((left, parts, right), (level, text)) :: !declared
  in
  for _ = 1 to 4 + Random.State.int random 12 do declare () done;
  let juxtaposition = any_level () in
  let on level =
    List.filter_map (fun (_, (k, text)) -> if k = level && text <> "" then Some text else None)
      !declared
    @ if level = juxtaposition && assocs.(level - 1) <> Tie && chance 2 then [ "_ _" ] else []
  in
  let level index assoc = (assoc, Printf.sprintf "_ w%d" index :: on (index + 1)) in
  { closed = on 0; levels = List.mapi level (Array.to_list assocs) }

(* The model's table, and each lexeme with its text: a name, and all the table's words. *)
let to_model table =
  let words = ref [] in
  let word text =
    if not (List.mem_assoc text !words) then
      words := (text, Notation.text_of_string text) :: !words;
    List.assoc text !words
  in
  let hole = function
    | "_" -> Operand
    | list -> List (word (String.sub list 1 1), Table.is_trailing list, true)
  in
  let rec tail right = function
    | inner :: part :: rest -> Needs (hole inner, word part, tail right rest)
    | _ -> Ends right
  in
  let pattern left_level right words =
    match if left_level = None then words else List.tl words with
    | "_" :: _ | [] -> None
    | first :: rest -> Some { left_level; first_part = word first; tail_of = tail right rest }
  in
  let operators = Table.operators table in
  let patterns =
    List.filter_map Fun.id
      (pattern None None [ "("; "_"; ")" ]
      :: List.map (fun (op : Table.operator) -> pattern op.left op.right op.pattern) operators)
  in
  let juxtaposition_of =
    match List.find_opt (fun (op : Table.operator) -> op.pattern = [ "_"; "_" ]) operators with
    | Some { left = Some juxt_left; right = Some juxt_right; _ } -> { juxt_left; juxt_right }
    | _ -> { juxt_left = Notation.n_of_int 1; juxt_right = N0 }
  in
  ( { patterns; juxtaposition_of },
    ("x", Name (Notation.text_of_string "x")) :: List.map (fun (text, w) -> (text, Word w)) !words )

(* What the inputs put to the test. *)
let set_aside = ref 0
let supplied = ref 0
let reopened = ref 0
let ended_lists = ref 0

let count = function
  | SetAside _ -> incr set_aside
  | Placed ([], _, _, _) -> incr supplied
  | Placed (_ :: _ :: _, _, _, _) -> incr ended_lists
  | Placed (_, _, { assumed = Needs _; fitting }, _) when parts_left (nearest fitting) = O ->
      incr reopened
  | Placed _ | Juxtaposed _ -> ()

(* The span of each entry in the text, which has one space between words. *)
let spans words entries =
  let words = ref words and at = ref 0 in
  let take _ =
    at := !at + String.length (List.hd !words) + 1;
    words := List.tl !words
  in
  let span entry =
    let first = !at in
    List.iter take (lexemes_in [ entry ]);
    if !at = first then "" else Printf.sprintf "[%d,%d]" first (!at - 1)
  in
  Array.map span entries

let rec run juxt state =
  match step juxt state with Some (_, state) -> run juxt state | None -> state.output

(* In the notation of answer.cpp. *)
let expected table input =
  let log = resolve table (List.map snd input) in
  List.iter count log;
  let entries = Array.of_list (List.rev log) in
  let spans = spans (List.map fst input) entries in
  let span token = match token.origin_of with Input id -> spans.(Notation.int_of_n id) | _ -> "" in
  let edge = function
    | None -> "null"
    | Some Hole -> {|"hole"|}
    | Some (Finite level) -> string_of_int (Notation.int_of_n level)
  in
  let token t = edge t.left_of ^ (if span t = "" then "[]" else span t) ^ edge t.right_of ^ " " in
  let aside id = function SetAside _ -> spans.(id) | _ -> "" in
  let rec parts = function One t -> span t | Joined (earlier, t) -> parts earlier ^ span t in
  let node item =
    let outer = List.filter Option.is_some [ left_edge item; right_edge item ] in
    " " ^ parts item ^ "/" ^ string_of_int (List.length outer + Notation.inner_operands item)
  in
  let tokens = tokens_in log in
  [ List.map token tokens; List.mapi aside (List.rev log);
    List.map node (run table.juxtaposition_of (start tokens)) ]
  |> List.map (String.concat "") |> String.concat "|"

(* The input without each run of 8, 4, 3, 2 or 1 lexemes. *)
let smaller input =
  let without length first = List.filteri (fun at _ -> at < first || at >= first + length) input in
  List.concat_map (fun length -> List.init (List.length input) (without length)) [ 8; 4; 3; 2; 1 ]

let compare_table program table inputs =
  let model, lexemes = to_model table in
  let question input = String.concat " " (List.map fst input) in
  Subject.compare_answers ~program ~mode:"resolver" ~grammar:(Table.to_json table) ~question
    ~show:question ~expected:(fun input _ -> expected model input) ~smaller (inputs lexemes)

let report counts =
  if List.mem 0 [ !set_aside; !supplied; !reopened; !ended_lists ] then
    Subject.fail "These inputs leave part of the resolver untested.";
  Printf.printf
    "The C++ and the model agree on %d inputs, with %d stray parts, %d supplied parts, %d late \
     holes and %d lists that end with no operand.\n"
    (List.fold_left ( + ) 0 counts) !set_aside !supplied !reopened !ended_lists

let compare_all program ~length =
  let inputs lexemes = Enumerate.each_string lexemes length in
  report (List.map (fun table -> compare_table program table inputs) tables)

(* Words at random seldom finish an operator, so this writes an expression and then damages it. *)
let random_input random table lexemes =
  let patterns =
    [ "("; "_"; ")" ] :: List.map (fun (op : Table.operator) -> op.pattern) (Table.operators table)
  in
  let budget = ref (Random.State.int random 40) in
  let rec expression depth =
    decr budget;
    if !budget < 0 || Random.State.int random 12 < depth then [ "x" ]
    else List.concat_map (expand (depth + 1)) (Table.pick random patterns)
  and expand depth = function
    | "_" -> expression depth
    | list when list.[0] = '_' ->
        List.init (Random.State.int random 4) (fun nth ->
            (if nth = 0 then [] else [ String.sub list 1 1 ]) @ expression depth)
        |> List.concat
    | word -> [ word ]
  in
  let fault_percent = Table.pick random [ 0; 5; 30 ] in
  let damage word =
    let lexeme = (word, List.assoc word lexemes) in
    if Random.State.int random 100 >= fault_percent then [ lexeme ]
    else Table.pick random [ []; [ Table.pick random lexemes; lexeme ] ]
  in
  List.concat_map damage (expression 0)

let compare_random program ~seed ~tables:count =
  let compare nth =
    let table =
      match List.nth_opt tables nth with
      | Some table -> table
      | None -> random_table (Random.State.make [| seed; nth |])
    in
    let inputs lexemes visit =
      let random = Random.State.make [| seed; nth; 1 |] in
      for _ = 1 to 100 do visit (random_input random table lexemes) done
    in
    compare_table program table inputs
  in
  report (List.init count compare)
