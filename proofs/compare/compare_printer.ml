(* Gives trees to the extracted printer and to the C++, and requires the same text. The C++ gets
   each tree twice: as RPN, and as text with a pair around every node. *)

open Model

(* In these tables a word is never misread, so precedence is the only reason for a bracket. *)
let tables : Table.t list =
  [ { closed = [];
      levels = [ (Left, [ "_ !" ]); (Right, [ "_ ^ _" ]); (Left, [ "- _" ]); (Left, [ "_ - _" ]);
                 (Left, [ "not _" ]); (Left, [ "_ %" ]) ] };
    { closed = [];
      levels = [ (Left, [ "~ _"; "_ * _"; "_ !" ]); (Right, [ "& _"; "_ ^ _"; "_ %" ]) ] };
    { closed = [ "{ _ }" ];
      levels = [ (Left, [ "_ [ _ ]" ]); (Left, [ "_ _" ]); (Tie, [ "~ _"; "_ !"; "_ < _ > _" ]) ] };
    { closed = [];
      levels = [ (Left, [ "_ $ _ @4" ]); (Right, [ "_ ? _ : _ @3" ]); (Right, [ "_ = _ @1" ]);
                 (Left, [ "if _ then _"; "_ + _" ]) ] } ]

let random_table random : Table.t =
  let words = ref 0 in
  let parts count =
    String.concat " _ " (List.init count (fun _ -> incr words; Printf.sprintf "w%d" !words))
  in
  let count = 1 + Random.State.int random 6 in
  let pattern assoc =
    let left, right = Table.pick random [ ("_ ", " _"); ("_ ", " _"); ("", " _"); ("_ ", "") ] in
    let would_chain = assoc = Table.Tie && left <> "" && right <> "" in
    let moved = right <> "" && Random.State.int random 4 = 0 in
    left ^ parts (if would_chain then 2 else Table.pick random [ 1; 1; 1; 2; 3 ]) ^ right
    ^ if moved then Printf.sprintf " @%d" (1 + Random.State.int random count) else ""
  in
  let level _ =
    let assoc = Table.pick random Table.[ Left; Right; Tie ] in
    (assoc, List.init (1 + Random.State.int random 3) (fun _ -> pattern assoc))
  in
  { closed = [ parts 2 ]; levels = List.init count level }

(* What the token with each id is called in infix text and in RPN. Ids 0 and 1 are the brackets. *)
type spelling = { word : string; item : string }

let spellings : (int, spelling) Hashtbl.t = Hashtbl.create 64

let new_token spelling left_of right_of =
  let id = Hashtbl.length spellings in
  Hashtbl.add spellings id spelling;
  { origin_of = Input (Notation.n_of_int id); left_of; right_of }

let () = List.iter (fun word -> ignore (new_token { word; item = "" } None None)) [ "("; ")" ]
let atom = leaf (new_token { word = "x"; item = "x" } None None)

let spelling token =
  match token.origin_of with
  | Input id -> Hashtbl.find spellings (Notation.int_of_n id)
  | Missing | Juxtapose -> assert false

let constructor (op : Table.operator) =
  let words = match List.filter (( <> ) "_") op.pattern with [] -> [ "" ] | words -> words in
  let edge outermost level =
    if outermost then Option.map (fun p -> Finite p) level else Some Hole
  in
  let part nth word =
    new_token { word; item = "<" ^ op.name ^ ">" } (edge (nth = 0) op.left)
      (edge (nth = List.length words - 1) op.right)
  in
  let parts = List.mapi part words in
  let rec join earlier parts operands =
    match (parts, operands) with
    | part :: parts, inner :: operands -> join (Then (earlier, inner, part)) parts operands
    | _, [ r ] -> (earlier, r)
    | _ -> (earlier, Nothing)
  in
  let apply operands =
    let l, rest = if op.left = None then (Nothing, operands) else List.(hd operands, tl operands) in
    let operator, r = join (First (List.hd parts)) (List.tl parts) rest in
    Node (l, operator, r)
  in
  (List.length (List.filter (( = ) "_") op.pattern), apply)

let rec group_all = function
  | Nothing -> Nothing
  | Node (l, op, r) -> group (Node (group_all l, group_inner op, group_all r))

and group_inner = function
  | First _ as op -> op
  | Then (earlier, inner, part) -> Then (group_inner earlier, group_all inner, part)

let text separator tokens = String.concat separator (List.map (fun t -> (spelling t).word) tokens)

let question tree =
  let item (One part | Joined (_, part)) = (spelling part).item in
  String.concat " " (List.map item (rpn_of tree)) ^ "\t" ^ text " " (in_order (group_all tree))

let pairs = ref 0

let expected tree =
  let tokens = print tree in
  pairs := !pairs + List.length (List.filter (( = ) opening) tokens);
  text "" tokens ^ "\t" ^ text "" (print (group_all tree))

(* The tree with one node replaced by an atom, or by one of its outer operands. *)
let rec smaller = function
  | Node (l, op, r) as tree when tree <> atom ->
      List.filter (( <> ) Nothing) [ atom; l; r ]
      @ List.map (fun l -> Node (l, op, r)) (smaller l)
      @ List.map (fun op -> Node (l, op, r)) (smaller_inner op)
      @ List.map (fun r -> Node (l, op, r)) (smaller r)
  | _ -> []

and smaller_inner = function
  | First _ -> []
  | Then (earlier, inner, part) ->
      List.map (fun earlier -> Then (earlier, inner, part)) (smaller_inner earlier)
      @ List.map (fun inner -> Then (earlier, inner, part)) (smaller inner)

let compare_table program table trees =
  let constructors = List.map constructor (Table.operators table) in
  Subject.compare_answers ~program ~mode:"printer" ~grammar:(Table.to_json table) ~question
    ~show:question ~expected:(fun tree _ -> expected tree) ~smaller
    (trees Enumerate.{ atoms = [ atom ]; constructors })

let report counts =
  if !pairs = 0 then Subject.fail "No tree needed a bracket, so these trees do not test them.";
  Printf.printf "The C++ and the model agree on %d pairs of brackets in %d trees.\n" !pairs
    (List.fold_left ( + ) 0 counts)

let compare_all program ~size =
  let trees language = Enumerate.each_tree language size in
  report (List.map (fun table -> compare_table program table trees) tables)

let compare_random program ~seed ~tables =
  let compare nth =
    let trees language visit =
      let random = Random.State.make [| seed; nth; 1 |] in
      for _ = 1 to 50 do
        visit (Enumerate.random_tree random language (Random.State.int random 100))
      done
    in
    compare_table program (random_table (Random.State.make [| seed; nth |])) trees
  in
  report (List.init tables compare)
