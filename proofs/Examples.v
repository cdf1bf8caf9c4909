(** The definitions on small cases, to show that they say what their names say: the hypotheses of
    the theorems can be met, and the conclusions can fail. *)

From Siding Require Import Step Resolver Printer Repair Precedence Pratt Notes LateHole Pairs.
From Siding Require Import Expected Faults Determinism.

Definition juxt := Juxtaposition 1 0.
Definition num n := Atom (Input n).
Definition times := Infix (Input 10) (Finite 3) (Finite 3).
Definition plus := Infix (Input 11) (Finite 4) (Finite 4).
Definition minus := Prefix (Input 12) (Finite 2).

Definition binary l op r := Node l (First op) r.
Notation "# n" := (leaf (num n)) (at level 0).

Definition runs tokens numbers rpn := run (fires juxt) (start tokens) numbers (finish rpn).
Ltac by_steps := repeat (eapply run_cons; [apply step_fires; reflexivity|]); apply run_nil.

Example tighter_first :
  runs [num 1; plus; num 2; times; num 3] [1; 6; 1; 4; 1; 8; 8]
       (map One [num 1; num 2; num 3; times; plus]).
Proof. by_steps. Qed.

Example missing_operand : runs [num 1; plus] [1; 6; 10; 1; 8] (map One [num 1; M; plus]).
Proof. by_steps. Qed.

Example missing_operator : runs [num 1; num 2] [1; 11; 6; 1; 8] (map One [num 1; num 2; J juxt]).
Proof. by_steps. Qed.

Example brackets :
  runs [opening; num 1; plus; num 2; closing; times; num 3] [2; 1; 4; 1; 3; 14; 6; 1; 8]
       [One (num 1); One (num 2); One plus; Joined (One opening) closing; One (num 3); One times].
Proof. by_steps. Qed.

Example too_few_operands : build (map One [num 1; plus]) [] = None.
Proof. reflexivity. Qed.

Example too_many_operands : build (map One [num 1; num 2]) [] = Some [#2; #1].
Proof. reflexivity. Qed.

Example repair_both_ways :
  repair juxt [plus; num 1; minus] = [M; plus; num 1; J juxt; minus; M].
Proof. reflexivity. Qed.

Example alternating : alternates InExpression [minus; num 1; plus; num 2].
Proof. repeat constructor. Qed.

Example nested_is_balanced : balanced [opening; opening; closing; num 1; closing].
Proof. repeat constructor. Qed.

Example reversed_is_not_balanced : ~ balanced [closing; opening].
Proof. now intros []. Qed.

Example looser_under_tighter_is_wrong : ~ respects_precedence (binary (binary #1 plus #2) times #3).
Proof. intros [H _]. specialize (H _ _ (or_introl eq_refl) eq_refl). order. Qed.

Example tie_to_the_right_is_wrong : ~ respects_precedence (binary #1 plus (binary #2 plus #3)).
Proof. intros (_ & H & _). specialize (H _ _ (or_introl eq_refl) eq_refl). order. Qed.

Example brackets_start_afresh : respects_precedence (binary (group (binary #1 plus #2)) times #3).
Proof. now cbn. Qed.

Example pratt_groups_a_tie_to_the_left :
  pratt [num 1; plus; num 2; plus; num 3] = Some (binary (binary #1 plus #2) plus #3).
Proof. reflexivity. Qed.

Example pratt_reads_holes :
  pratt [opening; num 1; plus; num 2; closing; times; num 3] =
  Some (binary (group (binary #1 plus #2)) times #3).
Proof. reflexivity. Qed.

Example pratt_fails_on_an_open_hole : pratt [opening; num 1] = None.
Proof. reflexivity. Qed.

Example padded_prefix :
  pad_tokens (prefix_as_infix 0) (Input 0) [minus; num 1] =
  [num 0; Infix (Input 12) (Finite 0) (Finite 2); num 1].
Proof. reflexivity. Qed.

(** ** The resolver *)

Section Resolving.
  Local Open Scope N_scope.
  Let x := Name "x".

  (** [( _ )], then [_ like _] and [_ like _ escape _], then [_ and _]. *)
  Let sql := Table [Pattern None "(" (Needs Operand ")" (Ends None));
                    Pattern (Some 5) "like" (Ends (Some 4));
                    Pattern (Some 5) "like" (Needs Operand "escape" (Ends (Some 4)));
                    Pattern (Some 7) "and" (Ends (Some 6))] juxt.
  Let tokens lexemes := tokens_in (resolve sql lexemes).

  (** Without the resolver, [) (] would not be balanced: see [reversed_is_not_balanced]. *)
  Example a_stray_part_and_a_supplied_one :
    tokens [Word ")"; Word "("] = [Prefix (Input 1) Hole; Suffix (Input 2) Hole] /\
    In (SetAside (Word ")")) (resolve sql [Word ")"; Word "("]).
  Proof. cbv. auto. Qed.

  Example before_the_last_repair_it_is_not_balanced :
    ~ balanced (tokens_in (read sql [Word "("; x] [])).
  Proof. discriminate. Qed.

  Example the_short_form_is_assumed :
    shadow sql (read sql [x; Word "like"; x] []) = [Infix (Input 1) (Finite 5) (Finite 4)].
  Proof. reflexivity. Qed.

  Example a_later_part_makes_a_hole :
    tokens [x; Word "like"; x; Word "escape"; x] =
    [num 0; Infix (Input 1) (Finite 5) Hole; num 2; Infix (Input 3) Hole (Finite 4); num 4].
  Proof. reflexivity. Qed.

  Example but_not_in_a_popped_token :
    In (SetAside (Word "escape")) (resolve sql [x; Word "like"; x; Word "and"; x; Word "escape"]).
  Proof. now left. Qed.

  Example escape_is_expected_after_like :
    is_among (expected sql [x; Word "like"; x]) "escape" = true /\
    repairs sql [x; Word "like"; x; Word "escape"] = 0%nat.
  Proof. now split. Qed.

  (** It would get its role, but only once a [)] was supplied. *)
  Example a_part_beyond_an_open_hole_is_not_expected :
    let choice := Pattern (Some 9) "?" (Needs Operand ":" (Ends (Some 9))) in
    let table := Table (choice :: patterns sql) juxt in
    is_among (expected table [x; Word "?"; Word "("; x]) ":" = false /\
    repairs table [x; Word "?"; Word "("; x; Word ":"] = 1%nat.
  Proof. now split. Qed.

  (** After [x %] beside [_ %] and [_ % _], one reading of the [%] does not offer all the words. *)
  Example both_readings_count :
    let percent right := Pattern (Some 3) "%" (Ends right) in
    let table := Table (percent None :: percent (Some 2) :: patterns sql) juxt in
    is_among (expected table [x; Word "%"]) "(" = true /\
    is_among (offered table (read table [x; Word "%"] [])) "(" = false.
  Proof. now split. Qed.
End Resolving.

(** ** A late hole *)

Definition like := Infix (Input 13) (Finite 5) (Finite 5).
Definition and_ := Infix (Input 14) (Finite 6) (Finite 6).

(** In [1 like 2 + 3], [like] stays on the stack, and a hole makes no difference. *)
Example a_survivor_runs_the_same : forall t, t = like \/ t = with_hole like ->
  run (fires juxt) (start [num 1; t; num 2; plus; num 3]) [1; 6; 1; 4; 1]
      (InS (map One [num 1; num 2; num 3]) [One plus; One t] []).
Proof. intros t [-> | ->]; by_steps. Qed.

(** In [1 like 2 and 3] it leaves the stack, and a hole would have kept it there. *)
Example a_popped_token_does_not :
  runs [num 1; like; num 2; and_; num 3] [1; 6; 1; 3; 6; 1; 8]
       (map One [num 1; num 2; like; num 3; and_]) /\
  runs [num 1; with_hole like; num 2; and_; num 3] [1; 6; 1; 4; 1; 8; 8]
       (map One [num 1; num 2; num 3; and_; with_hole like]).
Proof. split; by_steps. Qed.

(** ** The printer *)

Definition sum_times := binary (binary #1 plus #2) times #3.
Definition not_ := Prefix (Input 15) (Finite 7).
Definition unary op r := Node Nothing (First op) r.

Ltac by_running := eexists _, _; split; [by_steps | reflexivity].

Example a_tree_against_precedence_is_printable : printable sum_times.
Proof. repeat (discriminate || constructor). Qed.

Example a_lone_bracket_is_not_printable : ~ printable (unary opening #1).
Proof. intros (_ & _ & [_ H]%Forall_inv_tail%Forall_inv). now apply H. Qed.

Example a_needed_pair_is_added :
  print sum_times = [opening; num 1; plus; num 2; closing; times; num 3].
Proof. reflexivity. Qed.

Example without_it_the_tree_is_another :
  parses juxt [num 1; plus; num 2; times; num 3] (binary #1 plus (binary #2 times #3)).
Proof. by_running. Qed.

Example a_needless_pair_is_dropped :
  print (binary #1 plus (group (binary #2 times #3))) = [num 1; plus; num 2; times; num 3].
Proof. reflexivity. Qed.

(** A loose prefix needs no pair on the right, until an operator follows it. *)
Example the_whole_spine_counts :
  let product := binary #1 times (unary not_ #2) in
  print product = [num 1; times; not_; num 2] /\
  print (binary product plus #3) = [opening; num 1; times; not_; num 2; closing; plus; num 3].
Proof. now split. Qed.

(** ** Tables that order alike *)

(** Id 0 is an infix with these edges, and every other id is an atom. *)
Definition one_infix (j k : N) : edge_table :=
  let edge level id := match id with N0 => Some (Finite level) | _ => None end in
  EdgeTable (edge j) (edge k) juxt.

Example the_numbers_do_not_matter : order_alike (one_infix 3 3) (one_infix 9 8).
Proof.
  split; [|split]; [now intros [[]| |].. |].
  intros [[]| |] [[]| |] ? ? ? ?; try discriminate; now do 4 intros [= <-].
Qed.

Example associativity_does : ~ order_alike (one_infix 3 3) (one_infix 3 4).
Proof.
  intros (_ & _ & H). discriminate (H (Input 0) (Input 0) _ _ _ _ eq_refl eq_refl eq_refl eq_refl).
Qed.

Example and_so_the_trees_differ : ~ same_tree (one_infix 3 3) (one_infix 3 4) [Input 0; Input 0].
Proof. intros H. epose proof (H _ _ ltac:(by_running) ltac:(by_running)). discriminate. Qed.
