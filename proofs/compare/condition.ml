(* Which parts of the built-in grammars meet the condition of the round trip. For those that should
   meet it as a whole, Coq itself does the computation. *)

open Model

let whole = [ "math"; "calculator" ]

(* Writing a grammar as a Coq term. *)

let list write items = "[" ^ String.concat "; " (List.map write items) ^ "]"
let option write = function None -> "None" | Some x -> "(Some " ^ write x ^ ")"
let nat n = string_of_int (Notation.int_of_nat n)
let binary n = string_of_int (Notation.int_of_n n) ^ "%N"

let rec tail = function
  | Ends level -> "(Ends " ^ option binary level ^ ")"
  | Needs (inner, part, next) ->
      let hole = match inner with
        | Operand -> "Operand"
        | List (separator, trailing, empty) ->
            Printf.sprintf "(List %s %b %b)" (list binary separator) trailing empty
      in
      Printf.sprintf "(Needs %s %s %s)" hole (list binary part) (tail next)

let term { automaton_of = automaton; table_of = table } =
  let kind = function
    | IsSkipped -> "IsSkipped" | IsWord -> "IsWord" | IsAtom -> "IsAtom" | IsOpener -> "IsOpener"
  in
  let row r = Printf.sprintf "Row %s %s" (option kind r.accepts) (list (option nat) r.moves) in
  let pattern p =
    Printf.sprintf "Pattern %s %s %s" (option binary p.left_level) (list binary p.first_part)
      (tail p.tail_of)
  in
  Printf.sprintf "Grammar (Automaton %s %s) (Table %s (Juxtaposition %s %s))"
    (list nat automaton.classes) (list row automaton.rows) (list pattern table.patterns)
    (binary table.juxtaposition_of.juxt_left) (binary table.juxtaposition_of.juxt_right)

let prove ~model_dir name (compiled : Compiled.t) =
  List.iter (fun (reason, pattern) -> Subject.fail "%s has %s, with %s." name pattern reason)
    compiled.outside;
  let path = Filename.concat model_dir ("BuiltIn_" ^ name ^ ".v") in
  let file = open_out path in
  Printf.fprintf file
    "From Siding Require Import Grammars.\n\
     Definition compiled := %s.\n\
     Theorem it_is_plain : is_plain_grammar compiled = true.\n\
     Proof. vm_compute. reflexivity. Qed.\n"
    (term compiled.grammar);
  close_out file;
  if Sys.command (Filename.quote_command "coqc" [ "-q"; "-R"; model_dir; "Siding"; path ]) <> 0 then
    Subject.fail "%s does not meet the condition." name;
  Printf.printf "  Coq has proved that it is plain.\n"

(* Saying why not. *)

let spelling p =
  let word w = " " ^ Notation.string_of_text w in
  let rec rest = function
    | Ends level -> if level = None then "" else " _"
    | Needs (Operand, part, next) -> " _" ^ word part ^ rest next
    | Needs (List (separator, _, _), part, next) ->
        " _" ^ Notation.string_of_text separator ^ "*" ^ word part ^ rest next
  in
  String.trim ((if p.left_level = None then "" else "_") ^ word p.first_part ^ rest p.tail_of)

let why_not_plain grammar p =
  let table = grammar.table_of and is_word w = is_spelled grammar (Word w) in
  let fails holds = not (at_every_stage table holds p) in
  if is_plain_pattern table is_word p then None
  else if fails all_end_or_none then Some "it may end or go on"
  else if fails (list_ends_are_clear table) then Some "a list's end could begin an item"
  else if fails spares_groups then Some "a short form waits for )"
  else Some "a word that is an atom too"

let report name ({ grammar; outside; _ } : Compiled.t) =
  let patterns = grammar.table_of.patterns in
  let faults =
    outside
    @ List.filter_map (fun p -> Option.map (fun why -> (why, spelling p)) (why_not_plain grammar p))
        patterns
  in
  let count = List.length patterns + List.length outside in
  Printf.printf "%s: %d of %d patterns are plain.\n" name (count - List.length faults) count;
  List.sort_uniq compare (List.map fst faults)
  |> List.iter (fun reason ->
         List.filter_map (fun (why, pattern) -> if why = reason then Some pattern else None) faults
         |> String.concat "   " |> Printf.printf "  %s:   %s\n" reason);
  if not (has_plain_group grammar.table_of) then
    print_endline "  Not every operand may stand in ( _ ).";
  if not (a_space_ends_each_lexeme grammar.automaton_of) then
    print_endline "  A lexeme may go on past a space."

let check program ~model_dir =
  let names = Compiled.built_in_names program in
  whole @ List.filter (fun name -> not (List.mem name whole)) names
  |> List.iter (fun name ->
         let compiled = Compiled.read program name in
         report name compiled;
         if List.mem name whole then prove ~model_dir name compiled)
