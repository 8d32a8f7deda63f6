using Facet.Cli;
using Hosting;

return ProcessSetup.Run("facet", ProcessSetup.UsualStack, () => Launcher.Run(args));
