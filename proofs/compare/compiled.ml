(* A grammar as the C++ has compiled it, read from the lines of describe.hpp. *)

open Model

(* Where the lexer's code may overrule the automaton. *)
type note = Nowhere | Opens | Hands_over | Bare_dot

(* What the model's rows leave out. [next] goes by byte, and is -1 where there is no move. *)
type state = { is_match : bool; symbol : string; note : note; next : int array }

type t = {
  header : string;  (** the lines that tell look_inside.cpp the grammar and the position *)
  grammar : grammar;
  outside : (string * string) list;  (** a reason, and a pattern that the model has no terms for *)
  states : state array;
  letters : char list;  (** one of each class *)
  continues_name : char -> bool;
}

let lines_of program mode input =
  Subject.put_on_stdin (fun put -> put input);
  let rec read lines channel =
    match Subject.next_line channel with
    | Some line -> read (line :: lines) channel
    | None -> List.rev lines
  in
  match Subject.read_output [| program; mode |] (read []) with
  | lines, true -> lines
  | _ -> Subject.fail "%s %s failed on %s" program mode input

let built_in_names program = lines_of program "names" ""
let unknown fields = Subject.fail "Cannot read the description: %s" (String.concat " " fields)
let text = Notation.text_of_string
let level = function "-" -> None | number -> Some (Notation.n_of_int (int_of_string number))

let rec tail right = function
  | [] -> Ends right
  | "operand" :: part :: rest -> Needs (Operand, text part, tail right rest)
  | list :: separator :: part :: rest ->
      Needs (List (text separator, list = "trailing", true), text part, tail right rest)
  | fields -> unknown fields

let pattern = function
  | left :: right :: first :: rest ->
      { left_level = level left; first_part = text first; tail_of = tail (level right) rest }
  | fields -> unknown fields

let kinds = [ ("skipped", IsSkipped); ("word", IsWord); ("atom", IsAtom); ("opener", IsOpener) ]
let notes = [ ("-", Nowhere); ("opens", Opens); ("hands_over", Hands_over); ("bare_dot", Bare_dot) ]

let read ?(position = "after") program name_or_file =
  let header = name_or_file ^ "\n" ^ position in
  let lines = List.map (String.split_on_char '\t') (lines_of program "grammar" header) in
  let all key = List.filter_map (function k :: f when k = key -> Some f | _ -> None) lines in
  let numbers key = List.map int_of_string (List.hd (all key)) in
  let classes = numbers "classes" and names = numbers "names" in
  (* Unary numbers share their tails, or the table would be cubic in size. *)
  let nats = Array.make (128 + List.length lines) O in
  Array.iteri (fun n _ -> if n > 0 then nats.(n) <- S nats.(n - 1)) nats;
  let row = function
    | kind :: symbol :: note :: moves ->
        let moves = List.map int_of_string_opt moves in
        let by_class = Array.of_list (List.map (Option.value ~default:(-1)) moves) in
        ( { accepts = List.assoc_opt kind kinds;
            moves = List.map (Option.map (Array.get nats)) moves },
          { is_match = kind <> "-"; symbol = kind ^ symbol; note = List.assoc note notes;
            next = Array.of_list (List.map (Array.get by_class) classes) } )
    | fields -> unknown fields
  in
  let rows, states = List.split (List.map row (all "row")) in
  let juxtaposition_of =
    match List.map Notation.n_of_int (numbers "juxtaposition") with
    | [ juxt_left; juxt_right ] -> { juxt_left; juxt_right }
    | _ -> unknown [ "juxtaposition" ]
  in
  (* The automaton knows no white space, so that splits its classes further. *)
  let key byte each = ((each, is_space (Notation.n_of_int byte)), byte) in
  let keys = List.mapi key classes in
  { header;
    grammar = { automaton_of = { classes = List.map (Array.get nats) classes; rows };
                table_of = { patterns = List.map pattern (all "pattern"); juxtaposition_of } };
    outside = List.map (fun fields -> (List.hd fields, List.nth fields 1)) (all "outside");
    states = Array.of_list states;
    letters = List.filter (fun (key, byte) -> List.assoc key keys = byte) keys
              |> List.map (fun (_, byte) -> Char.chr byte);
    continues_name = (fun c -> List.mem (Char.code c) names) }

(* A built-in grammar, and twice if its automaton has another start before an operand. *)
let positions program name =
  let after = read program name and before = read ~position:"before" program name in
  (name, after)
  :: (if before.states = after.states then [] else [ (name ^ ", before an operand", before) ])

let built_in program = List.concat_map (positions program) (built_in_names program)
