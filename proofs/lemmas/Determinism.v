(** [step] is the rules; so at most one rule fires, and in a reachable state at least one. *)

From Siding Require Export Order.

Lemma fires_step juxt n s next : fires juxt n s next -> step juxt s = Some (n, next).
Proof.
  destruct 1; simpl; try reflexivity; try (destruct ops; reflexivity); rewrite H.
  5: now destruct right.
  all: match goal with |- context [compare_precedence ?i ?j] =>
         destruct (compare_precedence_spec i j) end.
  all: try destruct right; try reflexivity; order.
Qed.

Lemma step_fires juxt n s next : step juxt s = Some (n, next) -> fires juxt n s next.
Proof.
  destruct s as [[] out [|top ops] [|[o [j|] right] rest]]; simpl;
    try solve [try destruct right; intros [= <- <-]; constructor | discriminate].
  destruct (right_edge top) as [i|] eqn:Htop; [|now destruct right].
  destruct (compare_precedence_spec i j) as [<-| |]; [destruct i| |];
    destruct right as [k|]; intros [= <- <-]; econstructor; eauto; discriminate.
Qed.

Lemma step_iff_fires juxt n s next : step juxt s = Some (n, next) <-> fires juxt n s next.
Proof. split; [apply step_fires | apply fires_step]. Qed.

Definition deterministic (rules : nat -> state -> state -> Prop) : Prop :=
  forall s n next n' next', rules n s next -> rules n' s next' -> n = n' /\ next = next'.

Lemma fires_deterministic juxt : deterministic (fires juxt).
Proof. intros s n next n' next' H%fires_step H'%fires_step. split; congruence. Qed.

Lemma final_is_stuck juxt s n next : final s -> ~ fires juxt n s next.
Proof. now intros [rpn ->] H%fires_step. Qed.

(** ** Runs *)

Lemma run_app rules a first b second c :
  run rules a first b -> run rules b second c -> run rules a (first ++ second) c.
Proof. induction 1; simpl; eauto using run. Qed.

Lemma run_preserves (rules : nat -> state -> state -> Prop) (P : state -> Prop) :
  (forall n s next, rules n s next -> P s -> P next) ->
  forall s numbers last, run rules s numbers last -> P s -> P last.
Proof. induction 2; eauto. Qed.

Lemma run_unique rules :
  deterministic rules -> (forall rpn n next, ~ rules n (finish rpn) next) ->
  forall s numbers rpn numbers' rpn',
    run rules s numbers (finish rpn) -> run rules s numbers' (finish rpn') ->
    numbers = numbers' /\ rpn = rpn'.
Proof.
  intros Hdet Hstuck s numbers. revert s.
  induction numbers as [|n numbers IH]; intros s rpn numbers' rpn' H H';
    inversion H; inversion H'; subst; try (exfalso; eapply Hstuck; eassumption).
  - unfold finish in *. split; congruence.
  - match goal with A : rules _ s _, B : rules _ s _ |- _ =>
      destruct (Hdet _ _ _ _ _ A B) as [-> ->] end.
    edestruct IH as [-> ->]; [eassumption | | split; reflexivity]. assumption.
Qed.

Lemma machine_run_unique juxt s numbers rpn numbers' rpn' :
  run (fires juxt) s numbers (finish rpn) -> run (fires juxt) s numbers' (finish rpn') ->
  numbers = numbers' /\ rpn = rpn'.
Proof. apply run_unique; [apply fires_deterministic | now intros ? ? ? H%fires_step]. Qed.

(** ** Progress *)

Definition stack_ok (s : state) : Prop := Forall (fun x => right_edge x <> None) (stack s).

Lemma fires_stack_ok juxt n s next : fires juxt n s next -> stack_ok s -> stack_ok next.
Proof.
  unfold stack_ok. destruct 1; try destruct right; simpl; rewrite ?Forall_cons_iff; simpl;
    intuition discriminate.
Qed.

Lemma reachable_stack_ok juxt tokens numbers s :
  run (fires juxt) (start tokens) numbers s -> stack_ok s.
Proof. intros H. apply (run_preserves _ _ (fires_stack_ok juxt) _ _ _ H). constructor. Qed.

Lemma progress juxt s : stack_ok s -> final s \/ exists n next, fires juxt n s next.
Proof.
  intros Hok. destruct (step juxt s) as [[n next]|] eqn:H; [eauto using step_fires | left].
  destruct s as [[] out [|top ops] [|[o [j|] [k|]] rest]]; try discriminate.
  - now exists out.
  - apply Forall_inv in Hok. simpl in H. now destruct (right_edge top).
  - apply Forall_inv in Hok. simpl in H. now destruct (right_edge top).
Qed.

Lemma exactly_one_rule juxt tokens numbers s :
  run (fires juxt) (start tokens) numbers s ->
  (final s -> forall n next, ~ fires juxt n s next) /\
  (~ final s -> exists n next, fires juxt n s next /\
                  forall n' next', fires juxt n' s next' -> n' = n /\ next' = next).
Proof.
  intros Hok%reachable_stack_ok. split; [auto using final_is_stuck|].
  destruct (progress juxt s Hok) as [|(n & next & H)]; [contradiction|].
  exists n, next. split; [assumption|]. intros. eapply fires_deterministic; eassumption.
Qed.
