(* Starts print_runs, gives each of its inputs to the extracted machine, and requires the same
   states in the same order. *)

open Subject

(* At 0 the runs, and at n how often rule n fired. *)
let counts = Array.make 15 0

let rec compare_states channel ~run juxt ~before ~fired state =
  let next = Model.step juxt state in
  let expected = Notation.write_state ~fired state ~next in
  (match next_line channel with
  | Some line when String.equal line expected -> ()
  | line ->
      fail "The C++ differs from the model.\n  input:  %s\n  before: %s\n  model:  %s\n  C++:    %s"
        run before expected
        (Option.value line ~default:"(its output ends here)"));
  counts.(fired) <- counts.(fired) + 1;
  match next with
  | Some (rule, state) ->
      compare_states channel ~run juxt ~before:expected ~fired:(Notation.int_of_nat rule) state
  | None -> ()

let rec compare_runs channel ~previous =
  match next_line channel with
  | None -> ()
  | Some run -> (
      match Notation.read_run run with
      | None ->
          fail "The C++ goes on where the model ends.\n  input:  %s\n  C++:    %s" previous run
      | Some (juxt, tokens) ->
          compare_states channel ~run juxt ~before:"(nothing)" ~fired:0 (Model.start tokens);
          compare_runs channel ~previous:run)

let compare command =
  let (), ended_well = read_output command (compare_runs ~previous:"(none)") in
  if not ended_well then fail "%s failed." command.(0);
  for rule = 1 to 14 do
    if counts.(rule) = 0 then fail "Rule %d never fired, so these inputs do not test it." rule
  done;
  Printf.printf "The C++ and the model agree on %d states in %d runs.\n"
    (Array.fold_left ( + ) 0 counts) counts.(0)
