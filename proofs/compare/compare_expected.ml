(* Requires of expected_at the words that the model expects, after text that needs no repair. *)

open Model

(* The model counts every J as a repair. *)
let without_juxtaposition (table : Table.t) =
  let strip (assoc, patterns) = (assoc, List.filter (( <> ) "_ _") patterns) in
  { table with levels = List.map strip table.levels }

let offered = ref 0

let answer model input _ =
  let words = List.map Notation.string_of_text (expected model (List.map snd input)) in
  let words = List.sort_uniq compare words in
  offered := !offered + List.length words;
  String.concat "" (List.map (fun word -> word ^ " ") words)

let is_sound model input = repairs model (List.map snd input) = O

(* [inputs] is given the ways to make an input one lexeme longer with no repair. *)
let compare_table program table inputs =
  let table = without_juxtaposition table in
  let model, lexemes = Compare_resolver.to_model table in
  let longer input = List.filter (is_sound model) (List.map (fun l -> input @ [ l ]) lexemes) in
  let question input = String.concat "" (List.map (fun (text, _) -> text ^ " ") input) in
  Subject.compare_answers ~program ~mode:"expected" ~grammar:(Table.to_json table) ~question
    ~show:question ~expected:(answer model)
    ~smaller:(fun input -> List.filter (is_sound model) (Compare_resolver.smaller input))
    (inputs longer)

let report counts =
  if !offered = 0 then Subject.fail "No word was expected, so these inputs test nothing.";
  Printf.printf "The C++ and the model agree on %d words after %d inputs.\n" !offered
    (List.fold_left ( + ) 0 counts)

let compare_all program ~length =
  let inputs longer visit =
    let rec from input =
      visit input;
      if List.length input < length then List.iter from (longer input)
    in
    from []
  in
  report (List.map (fun table -> compare_table program table inputs) Compare_resolver.tables)

let compare_random program ~seed ~tables =
  let compare nth =
    let inputs longer visit =
      let random = Random.State.make [| seed; nth; 1 |] in
      let rec from input =
        visit input;
        if List.length input < 25 then from (Table.pick random (longer input))
      in
      for _ = 1 to 4 do from [] done
    in
    compare_table program (Compare_resolver.random_table (Random.State.make [| seed; nth |])) inputs
  in
  report (List.init tables compare)
