using Ampl.Sets;

namespace Ampl.Evaluation;

/// <summary>Values that functions give and take.</summary>
internal sealed class DelegateAccessor(
    Func<long, Member> get,
    bool isSymbolic = false,
    Action<long, Member>? set = null,
    Action<Member>? check = null) : Accessor
{
    public override bool IsSymbolic => isSymbolic;

    public override bool CanSet => set is not null;

    public static DelegateAccessor Numbers(Func<long, double> get) => new(ordinal => Member.Of(get(ordinal)));

    public override Member Get(long ordinal) => get(ordinal);

    public override void Check(Member value) => check?.Invoke(value);

    public override void Set(long ordinal, Member value) => set!(ordinal, value);
}
