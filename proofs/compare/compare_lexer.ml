(* Runs the extracted lexer on each built-in grammar's automaton, and requires the C++ lexer's
   lexemes. The C++ may differ only where its code overrules the automaton, in the ways below. *)

open Model

let hex text =
  let digit at = (Char.code text.[at / 2] lsr if at mod 2 = 0 then 4 else 0) land 15 in
  String.init (2 * String.length text) (fun at -> "0123456789abcdef".[digit at])

let of_chars chars = String.of_seq (List.to_seq chars)

(* The states that a text passes, the last first. *)
let path (compiled : Compiled.t) text =
  let rec from state at passed =
    if at = String.length text then passed
    else
      let next = compiled.states.(state).next.(Char.code text.[at]) in
      if next < 0 then passed else from next (at + 1) (compiled.states.(next) :: passed)
  in
  from 0 0 []

let passes note = List.exists (fun (state : Compiled.state) -> state.note = note)

(* A shortest text for each state. *)
let texts_to_states (compiled : Compiled.t) =
  let texts = Array.make (Array.length compiled.states) None in
  texts.(0) <- Some "";
  let go_on from (state : Compiled.state) letter =
    let next = state.next.(Char.code letter) in
    if next >= 0 && texts.(next) = None then
      texts.(next) <- Option.map (fun text -> text ^ of_chars [ letter ]) texts.(from)
  in
  (* The states are numbered breadth first. *)
  Array.iteri (fun from state -> List.iter (go_on from state) compiled.letters) compiled.states;
  List.filter_map Fun.id (Array.to_list texts)

(* The lexer. *)

type lexeme = { first : int; last : int; symbol : string }

let write l = Printf.sprintf "%d-%d:%s " l.first l.last l.symbol

let lexemes_in answer =
  let read each = Scanf.sscanf each "%d-%d:%s" (fun first last symbol -> { first; last; symbol }) in
  String.split_on_char ' ' answer |> List.filter (( <> ) "") |> List.map read

let lexemes = ref 0
let finished_by_code = ref 0
let unclosed = ref 0
let dots = ref 0

let path_between compiled text first last = path compiled (String.sub text first (last - first))

let lexeme_between (compiled : Compiled.t) text first last =
  match path_between compiled text first last with
  | state :: _ as passed when List.length passed = last - first && state.is_match ->
      { first; last; symbol = state.symbol }
  | _ -> { first; last; symbol = "unknown" }

(* The count of the reason for which the C++ may have [actual] where the model has [own]. *)
let overruling (compiled : Compiled.t) text own actual =
  let passed = path_between compiled text own.first own.last in
  let goes_on (state : Compiled.state) =
    own.last < String.length text && state.next.(Char.code text.[own.last]) >= 0
  in
  match (passed, actual) with
  | _ when passes Hands_over passed -> Some finished_by_code
  (* In SQL, a doubled quote does not close a string, though the first of the two would. *)
  | state :: _, Some { first; symbol = "unclosed"; _ }
    when first = own.first && passes Opens passed && (state.note = Opens || goes_on state) ->
      Some unclosed
  (* In [1.x] the dot is an operator's, so a shorter match wins. *)
  | { note = Bare_dot; _ } :: _, Some l
    when l.last < own.last && l = lexeme_between compiled text own.first l.last ->
      Some dots
  | _ -> None

(* The model's lexemes. Where the C++ has overruled it, it goes on after the lexeme of the C++. *)
let expected (compiled : Compiled.t) text answer =
  let automaton = compiled.grammar.automaton_of in
  let out = Buffer.create 64 in
  let emit l = Buffer.add_string out (write l) in
  let rec follow first pieces actual =
    match pieces with
    | [] -> ()
    | piece :: later -> (
        let own = lexeme_between compiled text first (first + List.length piece) in
        let is_kept = is_kept automaton piece in
        let next = List.nth_opt actual 0 in
        match (overruling compiled text own next, next) with
        | _, Some l when is_kept && l = own ->
            incr lexemes;
            emit own;
            follow own.last later (List.tl actual)
        | Some count, Some l ->
            incr count;
            emit l;
            restart l.last (List.tl actual)
        | Some count, None -> incr count
        | None, _ ->
            if is_kept then emit own;
            follow own.last later actual)
  and restart first actual =
    let rest = String.sub text first (String.length text - first) in
    follow first (pieces automaton (Notation.text_of_string rest)) actual
  in
  restart 0 (lexemes_in answer);
  Buffer.contents out

(* The text without each half, quarter and so on. *)
let smaller text =
  let length = String.length text in
  let without size nth =
    let after = min length ((nth + 1) * size) in
    String.sub text 0 (nth * size) ^ String.sub text after (length - after)
  in
  List.filter (fun size -> size <= length) [ 256; 64; 16; 4; 1 ]
  |> List.concat_map (fun size -> List.init (min 64 (length / size)) (without size))

let compare_texts program (name, (compiled : Compiled.t)) texts =
  List.iter (fun count -> count := 0) [ lexemes; finished_by_code; unclosed; dots ];
  let count =
    Subject.compare_answers ~program ~mode:"lexer" ~grammar:compiled.header ~question:hex
      ~show:(Printf.sprintf "%S") ~expected:(expected compiled) ~smaller texts
  in
  if !lexemes = 0 then Subject.fail "The texts for %s hold no lexeme." name;
  if List.mem name Condition.whole && !finished_by_code + !unclosed + !dots > 0 then
    Subject.fail "The C++ overrules the automaton of %s." name;
  Printf.printf
    "%s: %d texts, %d lexemes alike. Code finishes %d, %d are unclosed, and %d give up a dot.\n%!"
    name count !lexemes !finished_by_code !unclosed !dots

(* The test of merging. The C++ also parts any two bytes that could continue a name, as in [1 x].
   And it spares the space in SQL's [(select], which opens a subquery with or without one. *)

let compare_merging program (name, (compiled : Compiled.t)) ~at_most =
  let automaton = compiled.grammar.automaton_of in
  let words =
    List.map (fun text -> (text, Notation.text_of_string text)) (texts_to_states compiled)
    |> List.filter (fun (_, word) -> is_lexeme automaton word)
  in
  let short = List.filteri (fun nth _ -> nth * List.length words < at_most) words in
  let pairs visit = words |> List.iter (fun last -> List.iter (fun w -> visit (last, w)) short) in
  let merged = ref 0 and by_name = ref 0 and spared = ref 0 in
  let opens_anyway last next =
    List.for_all (fun text -> passes Hands_over (path compiled text))
      [ last ^ next; last ^ " " ^ next ]
  in
  let meet_like_name last next =
    compiled.continues_name last.[String.length last - 1] && compiled.continues_name next.[0]
  in
  let expected ((last, last_word), (next, next_word)) answer =
    match would_merge automaton last_word next_word with
    | true when answer = "apart" && opens_anyway last next -> incr spared; answer
    | true -> incr merged; "merge"
    | false when meet_like_name last next -> incr by_name; "merge"
    | false -> "apart"
  in
  let both write ((last, _), (next, _)) = write last ^ " " ^ write next in
  let count =
    Subject.compare_answers ~program ~mode:"merging" ~grammar:compiled.header ~question:(both hex)
      ~show:(both (Printf.sprintf "%S")) ~expected ~smaller:(fun _ -> []) pairs
  in
  if !merged = 0 then Subject.fail "No two words of %s merge, so they test nothing." name;
  Printf.printf "%s: %d pairs of words. %d merge, %d more meet like a name, and %d are spared.\n%!"
    name count !merged !by_name !spared

(* The inputs. *)

let compare_all program ~strings =
  let compare ((name, (compiled : Compiled.t)) as grammar) =
    let classes = List.length compiled.letters in
    let rec longest count = if count > strings then 0 else 1 + longest (count * classes) in
    Printf.printf "%s: %d states, %d classes, every string of up to %d.\n" name
      (Array.length compiled.states) classes (longest classes);
    let each letters length visit =
      Enumerate.each_string letters length (fun chars -> visit (of_chars chars))
    in
    compare_texts program grammar (fun visit ->
        each compiled.letters (longest classes) visit;
        each (List.init 128 Char.chr) 2 visit;
        texts_to_states compiled
        |> List.iter (fun text -> each compiled.letters 1 (fun more -> visit (text ^ more))));
    compare_merging program grammar ~at_most:strings
  in
  List.iter compare (Compiled.built_in program)

let rec files_in path =
  if Sys.is_directory path then
    List.sort compare (Array.to_list (Sys.readdir path))
    |> List.concat_map (fun name -> files_in (Filename.concat path name))
  else [ path ]

(* A file's paragraphs, of at most 40 lines. The automaton is described for ASCII alone. *)
let each_paragraph visit path =
  let file = open_in_bin path in
  let flush lines =
    let text = String.concat "\n" (List.rev lines) in
    if lines <> [] && String.for_all (fun c -> c < '\128') text then visit text
  in
  let rec read lines =
    match Subject.next_line file with
    | None -> flush lines
    | Some line when line = "" || List.length lines = 39 -> flush (line :: lines); read []
    | Some line -> read (line :: lines)
  in
  read [];
  close_in file

let compare_code program ~name ~suffix paths =
  let files = List.filter (String.ends_with ~suffix) (List.concat_map files_in paths) in
  Compiled.positions program name
  |> List.iter (fun grammar ->
         compare_texts program grammar (fun visit -> List.iter (each_paragraph visit) files))
