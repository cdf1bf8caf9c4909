(** The terms of theorems 16 to 18 on small cases, right and wrong. *)

From Siding Require Import Determinism Grammars.

Local Open Scope text_scope.

Fixpoint place_of (t : text) (texts : list text) : option nat :=
  match texts with
  | [] => None
  | u :: rest => if same_text t u then Some 0 else option_map S (place_of t rest)
  end.

(** An automaton for just these texts, with a state for each of their beginnings. *)
Definition automaton_for (words atoms : list text) : automaton :=
  let beginnings t := map (fun n => firstn n t) (seq 1 (length t)) in
  let states := [] :: flat_map beginnings (words ++ atoms) in
  let kind t :=
    if is_among words t then Some IsWord else if is_among atoms t then Some IsAtom else None in
  let row t := Row (kind t) (map (fun b => place_of (t ++ [N.of_nat b]) states) (seq 0 128)) in
  Automaton (seq 0 128) (map row states).

Ltac by_computing := vm_compute; repeat split.

(** ** The lexer *)

Definition dots := automaton_for ["-"; "--"; "."; "..."] ["x"].

Example the_longest_comes_first : pieces dots "---x ?" = ["--"; "-"; "x"; " "; "?"].
Proof. by_computing. Qed.

Example the_lexer_backs_up : lex dots "..x" = ["."; "."; "x"].
Proof. by_computing. Qed.

Example a_shorter_match_is_wrong : ~ is_longest_match dots "-" "-x".
Proof. intros [_ H]. now specialize (H "-" "x" eq_refl ltac:(easy)). Qed.

Example a_piece_that_matches_nothing_is_wrong : ~ is_longest_match dots ".." "x".
Proof. intros [H _]. discriminate (H eq_refl). Qed.

(** ** Spaces *)

Example a_space_only_where_words_merge :
  can_be_spaced dots ["x"; "-"; "-"; "x"] = true /\ spaced dots [] ["x"; "-"; "-"; "x"] = "x- -x".
Proof. by_computing. Qed.

(** So it would not do to try each pair of words on the lexer. *)
Example two_dots_stay_apart_but_three_merge :
  lex dots ".." = ["."; "."] /\ lex dots "..." = ["..."] /\
    spaced dots [] ["."; "."; "."] = ". . .".
Proof. by_computing. Qed.

(** Theorem 17 is false without its hypothesis. In C, two strings are one, spaced or not. *)
Example no_space_parts_adjacent_strings :
  let a := automaton_for [] ["'a'"; "'a''a'"; "'a' 'a'"] in
  can_be_spaced a ["'a'"; "'a'"] = false /\ lex a (spaced a [] ["'a'"; "'a'"]) = ["'a' 'a'"].
Proof. by_computing. Qed.

(** ** The round trip *)

Definition closed_by (w : word) (inner : hole) := Needs inner w (Ends None).
Definition up_to (level : N) := Ends (Some level).

Definition sample_patterns := [
  Pattern None "(" (closed_by ")" Operand);
  Pattern (Some 3%N) "(" (closed_by ")" (List "," false true));
  Pattern None "-" (up_to 4);
  Pattern (Some 7%N) "-" (up_to 6);
  Pattern (Some 8%N) "?" (Needs Operand ":" (up_to 9));
  Pattern None "if" (Needs Operand "then" (up_to 10));
  Pattern None "if" (Needs Operand "then" (Needs Operand "else" (up_to 10)));
  Pattern (Some 13%N) "," (up_to 12)].

Definition grammar_with (more : list pattern) : grammar :=
  Grammar (automaton_for ["("; ")"; ","; "-"; "--"; "?"; ":"; "%"; "if"; "then"; "else"] ["x"])
          (Table (more ++ sample_patterns) (Juxtaposition 1 0)).

Definition sample := grammar_with [].

Definition x := atom "x".
Definition prefix w r := Apply Absent (Opens [Word w]) r.
Definition infix l w r := Apply l (Opens [Word w]) r.
Definition choice a b c := Apply a (Adds (Opens [Word "?"]) b [Word ":"]) c.
Definition if_then a := Adds (Opens [Word "if"]) a [Word "then"].
Definition short a b := Apply Absent (if_then a) b.
Definition long a b c := Apply Absent (Adds (if_then a) b [Word "else"]) c.
Definition call0 f := Apply f (Opens [Word "("; Word ")"]) Absent.
Definition call2 f a b := Apply f (Adds (Adds (Opens [Word "("]) a [Word ","]) b [Word ")"]) Absent.

Example the_sample_meets_the_condition : is_plain_grammar sample = true.
Proof. by_computing. Qed.

Definition prints (layout : list bool) (e : expression) (t : text) : Prop :=
  is_tree_of sample e = true /\ printed sample layout e = t.

Example a_prefix_and_an_infix_of_one_word :
  prints [] (infix x "-" (prefix "-" (infix x "-" x))) "x- -(x-x)".
Proof. by_computing. Qed.

Example calls_and_lists : prints [] (call2 (call0 x) (infix x "," x) x) "x()((x,x),x)".
Proof. by_computing. Qed.

Example choices :
  prints [] (choice (choice x x x) (choice x x x) (choice x x x)) "(x?x:x)?x?x:x:x?x:x".
Proof. by_computing. Qed.

Example the_dangling_else :
  prints (repeat true 10) (long x (short x x) x) "if x then ( if x then x ) else x".
Proof. by_computing. Qed.

Ltac by_running :=
  eexists; split;
  [eexists _, _; split;
   [vm_compute start; repeat (eapply run_cons; [apply step_fires; reflexivity|]); apply run_nil|]|];
  vm_compute; reflexivity.

Example without_its_pair_the_else_goes_to_the_inner_if :
  reads_as sample "if x then if x then x else x" (short x (long x x x)).
Proof. by_running. Qed.

Example what_is_no_tree :
  map (is_tree_of sample) [Absent; atom "if"; infix x "?" x; infix x "-" Absent] =
  [false; false; false; false].
Proof. by_computing. Qed.

(** The condition is needed. Beside [_ % _], these brackets do not keep [(x%) - x] from being read
    as [x % (-x)]. *)
Example a_suffix_that_is_an_infix_too :
  let g := grammar_with [Pattern (Some 5%N) "%" (Ends None); Pattern (Some 5%N) "%" (up_to 4)] in
  let e := infix (infix x "%" Absent) "-" x in
  is_plain_grammar g = false /\ is_tree_of g e = true /\
  reads_as g (printed g [] e) (infix x "%" (prefix "-" x)).
Proof. split; [|split]; [by_computing.. | by_running]. Qed.
