namespace Ampl.Tests.Solving;

[Parallelizable(ParallelScope.All)]
internal sealed class SolveTests
{
    private const string Quiet = "option solver_msg 0, print_precision 6;";
    private const string Pair = "var x >= 0, <= 4; var y >= 0; maximize z: 3*x + 2*y; s.t. c: x + y <= 6; s.t. d: 2*y <= 20;";

    // The optima agree with GLPK's.
    [TestCase("steel", 192000)]
    [TestCase("diet", 4.316666667)]
    [TestCase("multiperiod", 17940)]
    [TestCase("scheduling", 20)]
    [TestCase("network", 1205)]
    [TestCase("piecewise", 9200)]
    [TestCase("fixedcharge", 2635)]
    public void SolvesTheExample(string name, double optimum) =>
        Assert.That(
            double.Parse(TestSession.Run($"option solver_msg 0; model {name}.mod; data {name}.dat; solve; print _obj[1];")),
            Is.EqualTo(optimum).Within(1e-6));

    [TestCase(Pair + "solve; print x, y, c, c.slack, d.body, x.rc, x.urc, x.sstatus, y.status, c.udual, solve_result;", "4 2 2 0 4 1 1 upp bas 2 solved")]
    [TestCase(Pair + "drop c; solve; print y, d, c.astatus, d.astatus, y.ub, y.ub0;", "10 1 drop pre 10 Infinity")]
    [TestCase(Pair + "fix x := 1; solve; print z, x.status; unfix x; solve; print z;", "13 fix\n16")]
    [TestCase(Pair + "fix x := 9; solve; print x;", "4")]
    [TestCase(Pair + "let y := 1; problem P: x, z, c; solve; print x, y, P.result; solve Initial; print y;", "4 1 solved\n2")]
    [TestCase(Pair + "minimize w: x - y; s.t. good: z >= 14; objective w; solve; print x, y;", "2 4")]
    [TestCase(Pair + "solve; s.t. keep: x <= x.val - 1; solve; print x;", "3")]
    [TestCase(Pair + "let _var[2] := 5; print _nvars, _ncons, _varname[2], _con[2].body, _obj[1], _snvars, _sncons;", "2 2 y 10 10 2 1")]
    [TestCase("var x {i in 1..2} <= i; maximize z {i in 1..2}: x[i]; problem P {i in 1..2}: x[i], z[i]; for {i in 1..2} solve P[i]; print x[1], x[2];", "1 2")]
    [TestCase("var x in {0} union interval [3, 8]; minimize z: x; s.t. c: x >= 1; solve; print x;", "3")]
    [TestCase("var x in {1, 4, 9}; maximize z: x; s.t. c: x <= 8; solve; print x;", "4")]
    [TestCase("var x >= 0, <= 5; var u = 2*x + 1; maximize z: u; s.t. c: u <= 7; solve; print x, u, c, _snvars;", "3 7 1 1")]
    [TestCase("var x >= -5, <= 5; minimize z: <<1; -2, 3>> x; solve; print x, z;", "1 -2")]
    [TestCase("minimize z; s.t. c {i in 1..2}: to_come >= i; var x >= 0, obj z 3, cover {i in 1..2} c[i]; var y >= 0, obj z 1, coeff c[2] 0.5; solve; print x, y, z;", "1 2 5")]
    [TestCase("var x integer >= 0; maximize z: x; s.t. c: 2*x <= 5; solve; print x; let x.relax := 1; solve; print x;", "2\n2.5")]
    [TestCase("var x {1..3} >= 0, <= 1; suffix sosno; suffix ref; let {i in 1..3} x[i].sosno := 1; let {i in 1..3} x[i].ref := i; maximize z: sum {i in 1..3} i * x[i]; solve; print z;", "3")]
    [TestCase("param n default 1; var x {1..n} <= 2; var y <= 1; maximize z: y + sum {i in 1..n} x[i]; s.t. c: 2*y <= 1; solve; let n := 3; print x[1], x[3]; solve; print z;", "2 0\n6.5")]
    [TestCase("param p {1..2}; let p[1] := 3; var x; maximize z: x; s.t. c {i in 1..2}: x <= p[i]; drop c[2]; solve; print x;", "3")]
    [TestCase("param on default 0; var x <= 5; maximize z: x; s.t. c {if on}: x <= 1; solve; print x; let on := 1; solve; print x;", "5\n1")]
    [TestCase("var x; s.t. c: 2*x = 6; minimize z: x; solve; print x, c, solve_result;", "3 0.5 solved")]
    [TestCase("var x >= 0; var y >= 0; minimize z: x + 2*y; s.t. c: 5 <= x + y; solve; print c, c.lb, c.ub;", "1 5 Infinity")]
    public void Solves(string script, string expected) => Assert.That(TestSession.Run(Quiet + script), Is.EqualTo(expected + "\n"));

    [TestCase(Pair + "expand c, y;", "subject to c:\n\tx + y <= 6;\n\nCoefficients of y:\n\tc  1\n\td  2\n\tz  2\n\n")]
    [TestCase(Pair + "fix x := 1; option presolve 0; solexpand c;", "subject to c:\n\ty <= 5;\n\n")]
    [TestCase("var x; var y; s.t. c: x*y + sin(x)/2 >= y - 1; expand;", "subject to c:\n\tx*y + 0.5*sin(x) - y >= -1;\n\n")]
    [TestCase("var x; var b binary; s.t. c: b = 1 ==> x <= 2 else x >= 5; expand c;", "subject to c:\n\tb == 1 ==> x <= 2 else x >= 5;\n\n")]
    public void Expands(string script, string expected) => Assert.That(TestSession.Run(script), Is.EqualTo(expected));

    /// <summary>Short rows and tight bounds give presolve much to remove. The values that come back must still prove optimality.</summary>
    [Test]
    public void DualsSurvivePresolve() =>
        Assert.That(
            TestSession.Run(
                Quiet
                    + """
                    set J = 1..12; set I = 1..14;
                    param at {J} = floor(Uniform(0, 4)); param c {J} = floor(Uniform(-5, 6)); param gap {I, 1..2} = floor(Uniform(0, 2))^2 * floor(Uniform(0, 9));
                    param a {I, J} = if Uniform01() < 0.16 then floor(Uniform(-3, 4));
                    var x {j in J} >= 0, <= at[j] + j mod 3;
                    minimize z: sum {j in J} c[j] * x[j];
                    s.t. r {i in I}: sum {j in J} a[i,j] * at[j] - 9 * gap[i,1] - (if i > 3 then 1) <= sum {j in J} a[i,j] * x[j] <= sum {j in J} a[i,j] * at[j] + gap[i,2];
                    param proved default 0;
                    for {1..25} {
                        reset data at, c, gap, a; solve;
                        if solve_result = 'solved' and min {i in I} r[i].slack > -1e-7 and abs(z - sum {i in I} r[i] * (if r[i] > 0 then r[i].lb else r[i].ub)
                            - sum {j in J} (if x[j].rc < 0 then x[j].rc * x[j].ub0)) < 1e-6 then let proved := proved + 1;
                    }
                    print proved;
                    """
            ),
            Is.EqualTo("25\n"));

    [Test]
    public void ASecondSolveStartsFromTheBasis() =>
        Assert.That(
            TestSession.Run("model multiperiod.mod; data multiperiod.dat; solve > first; let price['chairs',1] := 35.01; solve;"),
            Does.Contain("\n0 simplex iterations"));

    [TestCase("<<1, 3; 1, 2, 4>> x", "x4\n0 3.5\n1 0\n2 2\n3 0.5\n")]
    [TestCase("<<1, 3; 4, 2, 1>> x", "x8\n0 3.5\n1 0\n2 0\n3 0.75\n4 0.25\n5 0\n6 0\n7 1\n")]
    public void ThePiecesOfATermStartAtItsArgument(string term, string segment)
    {
        using TestSession session = new();
        session.Pipe($"var x >= 0, <= 5, := 3.5; minimize z: {term}; write gm;");
        Assert.That(File.ReadAllText(session.Files["m.nl"]), Does.Contain(segment));
    }

    [Test]
    public void NonlinearAndLogicalConstraintsReachTheFile()
    {
        using TestSession session = new();
        var output = session.Pipe(
            "var x {1..3} integer >= 1, <= 3; var y := 2; minimize z: exp(y); s.t. c: y^2 + x[1] <= 9; s.t. d: alldiff {i in 1..3} x[i]; write gm; print _nlogcons, _snnlcons;");
        Assert.That((output, File.ReadAllText(session.Files["m.nl"]).Split('\n').Intersect(["o44", "o5", "o74", "L0"]).Count()), Is.EqualTo(("1 1\n", 4)));
    }
}
