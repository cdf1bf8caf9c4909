(** All that is proved. The statements use only the definitions in model/ and spec/, so nothing in
    lemmas/ needs to be read or trusted. *)

From Siding Require Import Tokens Rules Step Patterns Resolver Printer Expected.
From Siding Require Import Lexer Spacing Brackets.
From Siding Require Import Trees Repair Precedence Pratt Notes LateHole Pairs Faults.
From Siding Require Import Matches Expressions Plain Grammars.
From Siding Require Determinism Termination Repairs Parsing Balance PrattAgrees Padding Framing
  Departures Resolving Shadowing Reopening Printing Fewest Contests Expecting Lexing RoundTrip.

(** The function that the C++ is compared with is the relation that the theorems are about. *)
Theorem step_is_the_rules : forall juxt n s next,
  step juxt s = Some (n, next) <-> fires juxt n s next.
Proof. exact Determinism.step_iff_fires. Qed.

(** 1. Determinism and progress. *)
Theorem exactly_one_rule_applies : forall juxt tokens numbers s,
  run (fires juxt) (start tokens) numbers s ->
  (final s -> forall n next, ~ fires juxt n s next) /\
  (~ final s -> exists n next, fires juxt n s next /\
                  forall n' next', fires juxt n' s next' -> n' = n /\ next' = next).
Proof. exact Determinism.exactly_one_rule. Qed.

(** 2. Termination. *)
Theorem every_input_finishes : forall juxt tokens,
  exists numbers rpn, run (fires juxt) (start tokens) numbers (finish rpn).
Proof. exact Termination.finishes. Qed.

Theorem no_run_exceeds_the_bound : forall juxt tokens numbers s,
  run (fires juxt) (start tokens) numbers s -> length numbers <= 4 * length tokens + 2.
Proof. exact Termination.run_bound. Qed.

Theorem the_bound_is_reached : forall juxt n, exists tokens numbers rpn,
  length tokens = n /\ run (fires juxt) (start tokens) numbers (finish rpn) /\
  length numbers = 4 * n + 2.
Proof. exact Termination.bound_reached. Qed.

(** 3. The output is well-formed RPN. *)
Theorem output_builds_one_tree : forall juxt tokens numbers rpn,
  run (fires juxt) (start tokens) numbers (finish rpn) ->
  exists t, build rpn [] = Some [t] /\ well_formed t /\ rpn_of t = rpn.
Proof. exact Parsing.output_builds_one_tree. Qed.

Theorem every_input_has_one_tree : forall juxt tokens, exists! t, parses juxt tokens t.
Proof. exact Parsing.parses_exactly_one. Qed.

(** 4. Round trip. *)
Theorem tree_reads_back_as_input : forall juxt tokens t,
  parses juxt tokens t ->
  in_order t = repair juxt tokens /\
  (forallb from_caller tokens = true -> filter from_caller (in_order t) = tokens).
Proof. exact Parsing.parses_in_order. Qed.

(** 5. No needless repair. *)
Theorem repairs_only_what_is_broken : forall juxt tokens numbers rpn,
  run (fires juxt) (start tokens) numbers (finish rpn) ->
  (filter is_repair_rule numbers = [] <-> alternates InExpression tokens) /\
  length (repair juxt tokens) = length tokens + length (filter is_repair_rule numbers).
Proof. exact Repairs.repairs_are_needed. Qed.

(** 6. Correctness (left to right) and uniqueness (right to left). *)
Theorem the_only_tree_that_respects_precedence : forall juxt tokens t,
  balanced tokens ->
  parses juxt tokens t <-> tree_over (repair juxt tokens) t /\ respects_precedence t.
Proof. exact Balance.parses_iff_respects. Qed.

(** 7. Agreement with recursive Pratt parsing. *)
Theorem agrees_with_pratt : forall juxt tokens t,
  alternates InExpression tokens -> balanced tokens ->
  parses juxt tokens t <-> pratt tokens = Some t.
Proof. exact PrattAgrees.pratt_agrees. Qed.

(** 8. The derivations in the notes. A tie groups to the left, so the new edge must be strictly
    tightest for a prefix, and may tie for a suffix. *)
Theorem prefix_is_atom_then_infix : forall juxt filler tight tokens t,
  all_rights (fun i => Finite tight << i) (J juxt :: tokens) -> parses juxt tokens t ->
  parses juxt (pad_tokens (prefix_as_infix tight) filler tokens)
              (pad_tree (prefix_as_infix tight) filler t).
Proof. exact Padding.prefix_padding. Qed.

Theorem suffix_is_infix_then_atom : forall juxt filler tight tokens t,
  all_lefts (fun j => Finite tight <<= j) (J juxt :: tokens) -> parses juxt tokens t ->
  parses juxt (pad_tokens (suffix_as_infix tight) filler tokens)
              (pad_tree (suffix_as_infix tight) filler t).
Proof. exact Padding.suffix_padding. Qed.

Theorem the_ends_are_loosest_operators : forall juxt o loose tokens numbers s,
  all_lefts (fun j => j << loose) (J juxt :: tokens) ->
  all_rights (fun i => i << loose) (J juxt :: tokens) ->
  run (fires juxt) (start tokens) numbers s ->
  run (fires juxt) (framed o loose (start tokens)) (map general_rule numbers) (framed o loose s).
Proof. exact Framing.loosest_framing. Qed.

(** 9. Why the rules depart from the notes: [1 + 1 + 1] and [1 +]. *)
Theorem without_rule_13_a_tie_is_stuck : forall juxt o p,
  let one := Atom o in let plus := Infix o (Finite p) (Finite p) in
  exists numbers s,
    run (without_rule_13 juxt) (start [one; plus; one; plus; one]) numbers s /\
    ~ final s /\ forall n next, ~ without_rule_13 juxt n s next.
Proof. exact Departures.tie_is_stuck. Qed.

Theorem rule_10_as_printed_gives_ill_formed_rpn : forall juxt o j k,
  let one := Atom o in let plus := Infix o (Finite j) (Finite k) in
  let outputs rpn := exists numbers,
    run (with_rule_10_as_printed juxt) (start [one; plus]) numbers (finish rpn) in
  (exists rpn, outputs rpn) /\ forall rpn, outputs rpn -> build rpn [] = None.
Proof. exact Departures.as_printed_is_ill_formed. Qed.

(** 10. The resolver's tokens are balanced, and its log has each lexeme once, in order. *)
Theorem resolved_parts_are_balanced : forall table lexemes,
  let log := resolve table lexemes in balanced (tokens_in log) /\ lexemes_in log = lexemes.
Proof. exact Resolving.resolve_balanced. Qed.

Theorem every_resolved_input_respects_precedence : forall table lexemes t,
  let juxt := juxtaposition_of table in let tokens := tokens_in (resolve table lexemes) in
  parses juxt tokens t <-> tree_over (repair juxt tokens) t /\ respects_precedence t.
Proof. intros. apply Balance.parses_iff_respects, Resolving.resolve_balanced. Qed.

(** 11. The dangling [else]. [t] occurs once, and ends the item [x], which is still on the stack.
    With a hole for its right edge, the same rules lead to the same state, but for that edge. *)
Theorem a_late_hole_changes_no_earlier_step :
  forall juxt t level before after numbers m out above x below rest,
  right_of t = Some (Finite level) -> from_caller t = true ->
  ~ In t (before ++ after) -> last_part x = t ->
  run (fires juxt) (start (before ++ t :: after)) numbers
      (State m out (above ++ x :: below) rest) ->
  run (fires juxt) (start (before ++ with_hole t :: after)) numbers
      (State m out (above ++ ending_in_hole x :: below) rest).
Proof. intros until 2. now apply Reopening.reopening with level. Qed.

(** The resolver knows which tokens those are: once the machine has read the tokens so far, and
    before rule 8 drains it, its stack is the resolver's shadow. *)
Theorem the_shadow_is_the_stack : forall table lexemes,
  let log := read table lexemes [] in
  exists numbers m out ops,
    run (fires (juxtaposition_of table)) (start (tokens_in log)) numbers (State m out ops []) /\
    ~ In 8 numbers /\ map last_part ops = shadow table log.
Proof. exact Shadowing.shadow_is_stack. Qed.

(** 12. The round trip through the printer. *)
Theorem printing_then_parsing_gives_the_tree : forall juxt t,
  printable t -> exists u, parses juxt (print t) u /\ ungroup u = ungroup t.
Proof. exact Printing.round_trip. Qed.

(** 13. The printer's brackets are needed, and no other choice of brackets has fewer. *)
Theorem no_bracket_can_be_dropped : forall juxt t before inside after u,
  printable t -> print t = before ++ opening :: inside ++ closing :: after ->
  parses juxt (before ++ inside ++ after) u -> ungroup u <> ungroup t.
Proof. exact Fewest.no_pair_can_go. Qed.

Theorem no_input_for_the_tree_is_shorter : forall juxt t tokens u,
  parses juxt tokens u -> ungroup u = ungroup t -> length (print t) <= length (repair juxt tokens).
Proof. exact Fewest.nothing_is_shorter. Qed.

(** 14. Pairs of operators tell all there is to know about a table's precedences. *)
Theorem pairs_decide_all_inputs : forall a b, order_alike a b -> forall input, same_tree a b input.
Proof. exact Contests.alike_same_tree. Qed.

Theorem two_tokens_show_any_difference : forall a b,
  (forall input, length input <= 2 -> same_tree a b input) -> order_alike a b.
Proof. exact Contests.short_inputs_show_order. Qed.

(** 15. What an editor offers: the words that add no repair, whatever came before. *)
Theorem expected_words_are_exact : forall table lexemes w,
  In w (expected table lexemes) <-> repairs table (lexemes ++ [Word w]) = repairs table lexemes.
Proof. exact Expecting.expected_exact. Qed.

(** 16. The pieces are the lexemes and the skipped text. *)
Theorem the_lexer_takes_the_longest_match : forall a input,
  concat (pieces a input) = input /\
  forall before piece after, pieces a input = before ++ piece :: after ->
    is_longest_match a piece (concat after).
Proof. exact Lexing.pieces_are_longest. Qed.

(** 17. The empty layout has a space just where the test of merging asks for one. *)
Theorem spaced_words_lex_back : forall a words layout,
  can_be_spaced a words = true -> lex a (spaced a layout words) = words.
Proof. exact Lexing.spaced_lex_back. Qed.

(** 18. The round trip through bytes. [u] is [e] with the groups that the printer adds. *)
Theorem printed_text_parses_to_the_tree : forall g e layout,
  is_plain_grammar g = true -> is_tree_of g e = true ->
  let u := bracketed (table_of g) e in
  reads_as g (printed g layout e) u /\ without_groups u = without_groups e.
Proof. exact RoundTrip.text_round_trip. Qed.
